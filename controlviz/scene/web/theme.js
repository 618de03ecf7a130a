export const FONT = "Helvetica, Arial, sans-serif";

/** The caption's type size, relative to a label's. */
export const CAPTION_SIZE = 1.1 / 0.9;

/** Whether the user points with a finger. */
export const TOUCH = matchMedia("(pointer: coarse)");

/**
 * The colours and type size that the page gives the player.
 * @param {HTMLElement} root
 * @returns {import("./types.js").Theme}
 */
export function readTheme(root) {
  const style = getComputedStyle(root);
  const dark = isDark(style.backgroundColor);
  return {
    dark,
    paper: style.backgroundColor,
    ink: dark ? "#f2f4f7" : "#1f2430",
    line: dark ? "#747d8c" : "#9aa1ad",
    node: dark ? "#555e6e" : "#d5d9e0",
    font: parseFloat(style.fontSize) * 0.9,
  };
}

/** @param {string} colour As #rrggbb or rgb(r, g, b). */
export function isDark(colour) {
  const hex = colour.startsWith("#");
  const [r, g, b] = (colour.match(hex ? /\w\w/g : /[\d.]+/g) ?? []).map((part) => parseInt(part, hex ? 16 : 10));
  return 0.3 * r + 0.59 * g + 0.11 * b < 128;
}
