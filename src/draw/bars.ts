import { type Drawing, box, shortened, text, widest } from "./svg.js";

/** `room` draws an outline that the bar fills. */
export interface Bar {
  label: string;
  value: number;
  room?: number;
  note: string;
  short?: boolean;
}

const ROW = 22;
const LENGTH = 340;

/** Bar charts one below the other, each under its heading and on its own scale. */
export function barsFigure(charts: [heading: string, bars: Bar[]][]): Drawing {
  const all = charts.flatMap(([, bars]) => bars);
  const left = widest(all.map(({ label }) => shortened(label))) + 12;
  let y = -ROW;
  const parts = charts.flatMap(([heading, bars]) => {
    const scale = LENGTH / Math.max(1, ...bars.map(({ value, room = 0 }) => Math.max(value, room)));
    y += 1.5 * ROW;
    return [
      text(0, y, heading, "muted"),
      ...bars.map(({ label, value, room, note, short }) => {
        y += ROW;
        const outline = room ? box(left, y - 8, room * scale, 16, short ? "node-cut" : "node", 2) : "";
        return (
          text(left - 8, y, shortened(label), "ink", "end") +
          outline +
          (value > 0 ? box(left, y - 6, Math.max(1, value * scale), 12, "main", 2) : "") +
          text(left + Math.max(value, room ?? 0) * scale + 8, y, note, "muted")
        );
      }),
    ];
  });
  return {
    width: left + LENGTH + 8 + widest(all.map(({ note }) => note)),
    height: y + ROW / 2,
    body: parts.join("\n"),
  };
}
