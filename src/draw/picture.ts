import { styleSheet } from "./palette.js";
import { type Drawing, box, diamond, escapeText, path, shortened, tag, text, textWidth } from "./svg.js";

/** A swatch is drawn in a box of 26 by 16. */
export type Key = [swatch: string, label: string];

const MARGIN = 18;
const LINE = 24;

export const lineKey = (style: string, label: string): Key => [path("M2 8H24", style), label];
export const boxKey = (style: string, label: string): Key => [box(2, 1, 22, 14, style, 4), label];
export const markKey = (label: string): Key => [path(diamond(13, 8, 7), "mark"), label];

/** A whole SVG file: a one-line caption, the figure, a legend, and a note if only a part is shown. */
export function picture(caption: string, figure: Drawing, legend: (Key | false | undefined)[], note?: string): string {
  const title = shortened(caption, 110);
  const keyWidths = legend.map((key) => (key ? 32 + textWidth(key[1]) : 0));
  const inner = Math.max(figure.width, textWidth(title) * 1.08, textWidth(note ?? ""), 320, ...keyWidths);
  let x = 0;
  let y = MARGIN + LINE + 10 + figure.height + 16;
  const keys = legend
    .filter((key): key is Key => Boolean(key))
    .map(([swatch, label]) => {
      const width = 32 + textWidth(label);
      if (x > 0 && x + width > inner) {
        x = 0;
        y = y + LINE;
      }
      x += width + 14;
      return tag(
        "g",
        { transform: `translate(${Math.round(MARGIN + x - width - 14)} ${Math.round(y)})` },
        swatch + text(32, 8, label, "muted"),
      );
    });
  const width = Math.ceil(inner + 2 * MARGIN);
  const height = Math.ceil(y + (note ? LINE : 0) + 16 + MARGIN);
  const parts = [
    tag("title", {}, escapeText(caption)),
    tag("style", {}, styleSheet()),
    box(0, 0, width, height, "paper", 8),
    text(MARGIN, MARGIN + 8, title, "ink bold"),
    tag(
      "g",
      { transform: `translate(${Math.round(MARGIN + (inner - figure.width) / 2)} ${MARGIN + LINE + 10})` },
      figure.body,
    ),
    ...keys,
    note ? text(MARGIN, y + LINE + 8, note, "muted") : "",
  ];
  return `${tag("svg", { xmlns: "http://www.w3.org/2000/svg", class: "tc", role: "img", width, height, viewBox: `0 0 ${width} ${height}` }, `\n${parts.join("\n")}\n`)}\n`;
}
