import { box, brief, diamond, path, round, text, textWidth, widest } from "../../../draw/svg.js";
import { lineKey, markKey, picture } from "../../../draw/picture.js";
import { counted } from "../../../core/words.js";
import type { Decimals } from "../../../core/numbers.js";

const WIDTH = 460;
const HEIGHT = 260;
/** Beyond this many corners, their marks would hide the line. */
const MOST_MARKS = 40;

/** The corners whose labels fit beside each other, the last one always among them. */
function spaced(places: number[], room: number): number[] {
  const kept: number[] = [];
  for (let k = places.length - 1; k >= 0; k--)
    if (kept.every((other) => Math.abs(places[k] - places[other]) >= room)) kept.push(k);
  return kept;
}

export function drawCurve(amounts: Decimals, costs: Decimals, isProfit = false): string {
  const best = isProfit ? "greatest profit" : "least cost";
  const across = Array.from(amounts, Number);
  const up = Array.from(costs, Number);
  const amountLabels = Array.from(amounts, brief);
  const costLabels = Array.from(costs, brief);
  const left = widest(costLabels) + 14;
  const top = 28;
  const low = up.reduce((a, b) => Math.min(a, b));
  const span = up.reduce((a, b) => Math.max(a, b)) - low || 1;
  const xs = across.map((amount) => left + (WIDTH * amount) / (across[across.length - 1] || 1));
  const ys = up.map((cost) => top + HEIGHT * (1 - (cost - low) / span));
  const bottom = top + HEIGHT;
  const body = [
    box(left, top, WIDTH, HEIGHT, "grid"),
    text(left, 8, best, "muted"),
    text(left + WIDTH, bottom + 38, "amount", "muted", "end"),
    ...spaced(xs, widest(amountLabels) + 10).map((k) => text(xs[k], bottom + 18, amountLabels[k], "ink", "middle")),
    ...spaced(ys, 17).map((k) => text(left - 10, ys[k], costLabels[k], "ink", "end")),
    path(`M${xs.map((x, k) => `${round(x)} ${round(ys[k])}`).join("L")}`, "used"),
    xs.length > MOST_MARKS ? "" : path(xs.map((x, k) => diamond(x, ys[k], 5)).join(""), "mark"),
  ];
  return picture(
    `The ${best} of every amount up to ${amountLabels.at(-1)}, with ${counted(xs.length, "corner")}`,
    { width: left + WIDTH + textWidth(amountLabels.at(-1) ?? "") / 2 + 6, height: bottom + 46, body: body.join("\n") },
    [
      lineKey("used", `the ${best}`),
      xs.length <= MOST_MARKS && markKey(`from here on, a unit ${isProfit ? "earns less" : "costs more"}`),
    ],
  );
}
