import { addToList } from "../core/groups.js";

/** A drawing with its top left corner at the origin. */
export interface Drawing {
  width: number;
  height: number;
  body: string;
}

export type Attributes = Record<string, string | number | undefined>;

const FONT_SIZE = 13;

/** Characters that XML forbids are replaced, so that any text leaves the file well formed. */
export function escapeText(text: string): string {
  return text
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd")
    .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function round(value: number): number {
  return Math.round(value * 10) / 10;
}

/** `content` is markup. Users' text goes through `text`. */
export function tag(name: string, attributes: Attributes, content?: string): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${typeof value === "number" ? round(value) : escapeText(value)}"`,
  );
  return `<${name}${written.join("")}${content === undefined ? "/>" : `>${content}</${name}>`}`;
}

/** `y` is the middle of the line. */
export function text(x: number, y: number, content: string, style = "ink", anchor?: "middle" | "end"): string {
  return tag("text", { x, y: y + 4.5, class: style, "text-anchor": anchor }, escapeText(content));
}

export function box(x: number, y: number, width: number, height: number, style: string, rx?: number): string {
  return tag("rect", { x, y, width, height, rx, class: style });
}

export function path(d: string, style: string): string {
  return d ? tag("path", { d, class: style }) : "";
}

export function diamond(x: number, y: number, radius: number): string {
  return `M${round(x)} ${round(y - radius)}l${radius} ${radius}l${-radius} ${radius}l${-radius} ${-radius}z`;
}

/** An estimate on the wide side, since the viewer picks the font. */
export function textWidth(content: string, size = FONT_SIZE): number {
  const widthOf = (letter: string): number => {
    if (/[ .,:;'il|()/]/.test(letter)) return 0.36;
    if (/[MWmw@%]/.test(letter) || letter > "\u2000") return 1;
    return /[A-Z]/.test(letter) ? 0.74 : 0.63;
  };
  return size * Array.from(content).reduce((sum, letter) => sum + widthOf(letter), 0);
}

export function widest(labels: string[]): number {
  return labels.reduce((most, label) => Math.max(most, textWidth(label)), 0);
}

/** A long label loses its middle, since names that start alike mostly differ at their end. */
export function shortened(label: string, most = 28): string {
  const ends = label.length > 8 * most ? label.slice(0, 4 * most) + label.slice(-4 * most) : label;
  const letters = Array.from(ends.replace(/\s+/g, " "));
  if (letters.length > most) letters.splice(most >> 1, letters.length - most + 1, "…");
  return letters.join("");
}

/** Labels that would be cut to the same text get their number among those. */
export function distinctlyShortened(labels: string[], most = 28): string[] {
  const alike = new Map<string, string[]>();
  for (const label of new Set(labels)) addToList(alike, shortened(label, most), label);
  return labels.map((label) => {
    const group = alike.get(shortened(label, most)) as string[];
    return group.length > 1 ? `${shortened(label, most - 5)} (${group.indexOf(label) + 1})` : shortened(label, most);
  });
}

/** A number for a label. One that had to be cut starts with ≈. */
export function brief(value: number | bigint | string): string {
  if (value === Infinity) return "∞";
  return String(value).length <= 10
    ? String(value)
    : `≈${Number(Number(value).toPrecision(4))
        .toString()
        .replace(/^(-?\d{9,})$/, (digits) => Number(digits).toExponential())}`;
}
