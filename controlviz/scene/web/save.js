// The current step as a picture: the panes on show, the legend and the caption.
import { element, svgElement, withAttributes } from "./dom.js";
import { SWATCH, drawSwatch } from "./legend.js";
import { SvgContext } from "./svg.js";
import { FONT } from "./theme.js";

/** @import {Player} from "./player.js" */

const MARGIN = 12;
const LINE = 24;

/**
 * @param {Player} player
 * @param {"png" | "svg"} format
 */
export async function savePicture(player, format) {
  const { svg, width, height } = drawPicture(player);
  let blob = new Blob([svg], { type: "image/svg+xml" });
  if (format === "png") {
    const image = element("img", { src: URL.createObjectURL(blob) });
    await image.decode();
    const canvas = new OffscreenCanvas(width * 2, height * 2);
    canvas.getContext("2d")?.drawImage(image, 0, 0, width * 2, height * 2);
    URL.revokeObjectURL(image.src);
    blob = await canvas.convertToBlob();
  }
  const name = player.scene.steps.length > 1 ? `step-${player.cursor.index + 1}` : "picture";
  const link = element("a", { href: URL.createObjectURL(blob), download: `controlviz-${name}.${format}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {Player} player */
function drawPicture(player) {
  const { theme, panes } = player;
  const recorder = new SvgContext();
  const context = /** @type {CanvasRenderingContext2D} */ (/** @type {unknown} */ (recorder));
  const { shown } = panes;
  const width = shown.reduce((sum, pane) => sum + pane.width + MARGIN, MARGIN);
  recorder.root.append(svgElement("rect", { width: "100%", height: "100%", fill: theme.paper }));

  const lefts = [MARGIN, shown[0].width + 2 * MARGIN];
  shown.forEach((pane, place) => {
    recorder.frame(lefts[place], LINE + MARGIN, pane.width, pane.height);
    const canvas = pane.view.canvas.frame.canvas;
    canvas.getContext = () => recorder;
    try {
      pane.view.redraw();
    } finally {
      delete canvas.getContext;
    }
  });

  const plot = { ...player.moving.size, top: Math.max(...shown.map((pane) => pane.height)) + LINE + MARGIN };
  if (plot.height) {
    recorder.frame(MARGIN, plot.top, plot.width, plot.height);
    player.moving.draw(context);
  }

  recorder.group = recorder.root;
  Object.assign(context, { font: `15px ${FONT}`, textAlign: "start", fillStyle: theme.ink });
  shown.forEach((pane, place) => context.fillText(pane.title.textContent ?? "", lefts[place], LINE * 0.8));
  const pen = { x: MARGIN, y: plot.top + plot.height + LINE };
  /** Move the pen past this much, on a new line if need be, and say where it starts. */
  const take = (/** @type {number} */ room) => {
    if (pen.x + room > width - MARGIN) Object.assign(pen, { x: MARGIN, y: pen.y + LINE });
    pen.x += room;
    return pen.x - room;
  };
  for (const look of player.legendLooks()) {
    const x = take(SWATCH.width + context.measureText(look.legend ?? "").width + 16);
    context.fillText(look.legend ?? "", x + SWATCH.width + 3, pen.y);
    context.save();
    context.translate(x, pen.y - SWATCH.height / 2);
    drawSwatch(context, look, theme);
    context.restore();
  }
  Object.assign(pen, { x: MARGIN, y: pen.y + 1.3 * LINE });
  let line = "";
  for (const word of [player.cursor.step.caption, player.moving.motion?.note ?? []].flat().join(" ").split(" ")) {
    if (line && context.measureText(line + word).width > width - 2 * MARGIN) {
      context.fillText(line, MARGIN, pen.y);
      [line, pen.y] = ["", pen.y + LINE];
    }
    line += `${word} `;
  }
  context.fillText(line, MARGIN, pen.y);

  const height = Math.ceil(pen.y + LINE);
  withAttributes(recorder.root, { width, height, viewBox: `0 0 ${width} ${height}` });
  return { svg: new XMLSerializer().serializeToString(recorder.root), width, height };
}
