import { curveOf, distanceTo, drawLink, drawStub, pointsOn } from "./links.js";
import { SHAPE_SIZE } from "./paint.js";

/** @import {Pane} from "./pane.js" */
/** @import {EdgeSpec, Point, Style} from "./types.js" */

const DENSE = 150; // links
export const DIM = 0.22;

/** A pane's links: where they run, and which of them stand out. */
export class Wiring {
  /** @param {Pane} pane */
  constructor(pane) {
    this.pane = pane;
  }

  /** @param {EdgeSpec} edge */
  curve({ from, to, bend }) {
    const { nodes } = this.pane.view.body; // these follow a drag
    return nodes[from] && nodes[to] ? curveOf(nodes[from], nodes[to], bend ?? 0, this.pane.radius) : null;
  }

  /**
   * Points along a link.
   * @param {number} id
   */
  course(id) {
    const edge = this.pane.edges.get(id);
    const curve = edge && this.curve(edge);
    return curve ? pointsOn(curve) : [];
  }

  /**
   * The link under a point on the screen. One that stands out wins over a faint one beside it.
   * @param {Point} point
   */
  at(point) {
    const { pane } = this;
    const [place, within] = [pane.view.DOMtoCanvas(point), 7 / pane.scale];
    let [nearest, least] = [/** @type {EdgeSpec | undefined} */ (undefined), Infinity];
    for (const edge of pane.edges.values()) {
      const curve = this.curve(edge);
      const distance = curve ? distanceTo(curve, place, within) : Infinity;
      const score = distance + (pane.edges.size > DENSE && !pane.styles.edges.get(edge.id)?.colour ? within : 0);
      if (distance <= within && score < least) [nearest, least] = [edge, score];
    }
    return nearest;
  }

  /**
   * In a dense picture with a selection, the nodes that stay bright. Null if all do.
   * @returns {?Set<number>}
   */
  spotlight() {
    const { edges, styles, hasSelection } = this.pane;
    if (!hasSelection || edges.size <= DENSE) return null;
    const lit = [...styles.edges].flatMap(([id, { halo }]) => (halo && edges.get(id)) || []);
    const marked = [...styles.nodes].filter(([, { halo, ring }]) => halo || ring).map(([id]) => id);
    const bright = new Set([...marked, ...lit.flatMap(({ from, to }) => [from, to])]);
    return bright.size ? bright : null;
  }

  /** @param {CanvasRenderingContext2D} context */
  draw(context) {
    const { edges, styles, theme, scale, radius, bright, inColumns } = this.pane;
    const dense = edges.size > DENSE;
    const faded = dense ? Math.min(0.8, (140 / edges.size) ** 0.55) : 1;
    const thicken = Math.max(1, Math.round(1.1 / scale) / 2);
    const body = (/** @type {number} */ id) => {
      const shape = styles.nodes.get(id)?.shape ?? "dot";
      return { shape, size: radius * (SHAPE_SIZE[shape] ?? 1) };
    };
    const strokeOf = (/** @type {Style} */ { colour, width = 1.2, dashes }, /** @type {number} */ opacity) => {
      const stroke = { colour: colour ?? theme.line, width: width * thicken, opacity, dashes };
      return { ...stroke, headSize: radius * 0.85 + 1.1 * stroke.width, head: inColumns ? null : /** @type {const} */ ("arrow") };
    };
    const selected = (/** @type {number} */ id) => styles.nodes.get(id)?.ring === "ink";
    const layer = (/** @type {EdgeSpec} */ { id }) => (styles.edges.get(id)?.halo ? 100 : (styles.edges.get(id)?.width ?? 0));
    context.save();
    for (const edge of [...edges.values()].sort((a, b) => layer(a) - layer(b))) {
      const [curve, style] = [this.curve(edge), styles.edges.get(edge.id) ?? {}];
      const own = bright && (selected(edge.from) || selected(edge.to));
      const opacity = style.halo || own ? 1 : (style.colour ? 1 : faded) * (bright ? (style.colour ? DIM : 0.5) : 1);
      const stroke = strokeOf(style, opacity);
      // Far out, the heads of faint links would be specks that only take time.
      const head = !stroke.head || (opacity < 0.5 && !style.colour && radius * scale < 7) ? null : edge.sign === -1 ? "bar" : "arrow";
      if (curve) drawLink(context, curve, { ...stroke, head }, body(edge.to));
    }
    for (const [id, { stubIn, stubOut }] of styles.nodes) {
      const node = this.pane.view.body.nodes[id];
      const stroke = (/** @type {string} */ colour) => strokeOf({ colour, width: 4.2 }, bright && !bright.has(id) ? DIM : 1);
      if (node && stubIn) drawStub(context, node, inColumns ? Math.PI : -1.9, radius, stroke(stubIn), body(id));
      if (node && stubOut) drawStub(context, node, inColumns ? 0 : 1.25, radius, { ...stroke(stubOut), head: null }, body(id));
    }
    context.restore();
  }
}
