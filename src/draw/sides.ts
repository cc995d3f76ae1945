import { type Drawing, box, distinctlyShortened, path, round, text, textWidth, widest } from "./svg.js";

/** `short` marks a member of the group that the proof is about. */
export interface Member {
  label: string;
  note?: string;
  short: boolean;
}
export interface Tie {
  left: number;
  right: number;
  used: boolean;
  label?: string;
}

const ROW = 30;
const TOP = 24;
const GAP = 200;

/** Two columns of names with lines between them. A line's label slides along it until it is clear of the others. */
export function sidesFigure(headings: string[], sides: Member[][], ties: Tie[]): Drawing {
  const texts = sides.map((members) => distinctlyShortened(members.map(({ label }) => label)));
  const widths = sides.map((members, side) =>
    Math.max(
      textWidth(headings[side]),
      widest(texts[side]) + widest(members.map(({ note }) => (note ? `   ${note}` : ""))) + 26,
    ),
  );
  const height = ROW * Math.max(1, sides[0].length, sides[1].length);
  const starts = [2, widths[0] + GAP];
  const x1 = widths[0] + 2;
  const x2 = widths[0] + GAP;
  const middle = (side: number, k: number): number => TOP + ((k + 0.5) * height) / sides[side].length;
  const line = ({ left, right }: Tie): string =>
    `M${round(x1)} ${round(middle(0, left))}L${round(x2)} ${round(middle(1, right))}`;
  const placed: { x: number; y: number; width: number }[] = [];
  const labels = ties.map(({ left, right, label }) => {
    const width = textWidth(label ?? "") + 8;
    const spots = [0.14, 0.26, 0.38, 0.5, 0.62, 0.74, 0.86].map((t) => ({
      x: x1 + t * (x2 - x1),
      y: middle(0, left) + t * (middle(1, right) - middle(0, left)),
      width,
    }));
    const spot =
      label &&
      (spots.find(
        ({ x, y }) =>
          x - width / 2 > x1 &&
          placed.every((other) => Math.abs(other.y - y) > 18 || Math.abs(other.x - x) > (other.width + width) / 2),
      ) ??
        spots[3]);
    if (!spot) return "";
    placed.push(spot);
    return box(spot.x - width / 2, spot.y - 9, width, 18, "piece", 5) + text(spot.x, spot.y, label, "ink", "middle");
  });
  const boxes = sides.flatMap((members, side) => [
    text(starts[side] + widths[side] / 2, 6, headings[side], "muted", "middle"),
    ...members.map(({ note, short }, k) => {
      const y = middle(side, k);
      return (
        box(starts[side], y - 12, widths[side], 24, short ? "node-in" : "node", short ? 2 : 12) +
        text(starts[side] + 12, y, texts[side][k], short ? "ink bold" : "ink") +
        (note ? text(starts[side] + widths[side] - 10, y, note, short ? "ink" : "muted", "end") : "")
      );
    }),
  ]);
  const lines = [false, true].map((used) =>
    path(
      ties
        .filter((tie) => tie.used === used)
        .map(line)
        .join(""),
      used ? "used" : "idle",
    ),
  );
  return {
    width: x2 + widths[1] + 2,
    height: TOP + height,
    body: [...lines, ...labels, ...boxes].filter(Boolean).join("\n"),
  };
}
