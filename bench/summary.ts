// The latest ratio of each row against native peers. They are kept between runs, so that the parts may run one at a time.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { table } from "./report.js";
import { CACHE, type Race, median } from "./runners.js";

const FILE = `${CACHE}/ratios.json`;
const PICTURE = "docs/speed.svg";

type Ratios = Record<string, Record<string, number>>;

function stored(): Ratios {
  return existsSync(FILE) ? (JSON.parse(readFileSync(FILE, "utf8")) as Ratios) : {};
}

export function record(group: string, name: string, { ratio }: Pick<Race, "ratio">): void {
  const ratios = stored();
  if (ratio !== undefined)
    writeFileSync(FILE, JSON.stringify({ ...ratios, [group]: { ...ratios[group], [name]: ratio } }));
}

const geometricMean = (values: number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** A dot for each input, on a logarithmic scale. A ratio beyond the scale is drawn at its end. */
function picture(ratios: Ratios): string {
  const ticks = [1 / 32, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 2, 4, 8];
  const x = (ratio: number): string => (190 + 60 * Math.log2(32 * Math.min(8, Math.max(1 / 32, ratio)))).toFixed(1);
  const groups = Object.entries(ratios);
  const bottom = 62 + 22 * groups.length;
  const text = (left: number | string, top: number, words: string, more = ""): string =>
    `<text x="${left}" y="${top}" ${more}>${words}</text>`;
  const axis = ticks.flatMap((tick) => [
    `<path d="M${x(tick)} 52V${bottom}" stroke="${tick === 1 ? "#1c2430" : "#dde2e8"}"/>`,
    text(x(tick), bottom + 16, tick < 1 ? `1/${1 / tick}` : String(tick), 'text-anchor="middle"'),
  ]);
  const rows = groups.flatMap(([group, own], k) => [
    text(172, 72 + 22 * k, group, 'text-anchor="end"'),
    ...Object.entries(own).map(
      ([name, ratio]) =>
        `<circle cx="${x(ratio)}" cy="${68 + 22 * k}" r="5" fill="${ratio > 1 ? "#c44e00" : "#0b62a8"}" fill-opacity="0.65"><title>${name}: ${ratio.toFixed(2)}</title></circle>`,
    ),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="700" height="${bottom + 28}" font-family="sans-serif" font-size="13" fill="#1c2430">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(16, 24, "Our time over the fastest native library's, with a dot for each input", 'font-weight="bold"'),
    text(Number(x(1)) - 8, 44, "← we are faster", 'text-anchor="end" fill="#0b62a8"'),
    text(Number(x(1)) + 8, 44, "we are slower →", 'fill="#c44e00"'),
    ...axis,
    ...rows,
    "</svg>\n",
  ].join("\n");
}

export function summary(): void {
  const ratios = stored();
  const row = table("Our time over the fastest native peer's", [
    "Work",
    "Inputs",
    "Median",
    "Geometric mean",
    "Worst",
    "At most half",
    "Losses",
  ]);
  const all = Object.values(ratios).flatMap((own) => Object.values(own));
  for (const [group, values] of [
    ...Object.entries(ratios).map(([name, own]) => [name, Object.values(own)] as const),
    ["all", all] as const,
  ]) {
    const figures = [median(values), geometricMean(values), Math.max(...values)].map((figure) => figure.toFixed(2));
    row(
      group,
      values.length,
      ...figures,
      values.filter((ratio) => ratio <= 0.5).length,
      values.filter((ratio) => ratio > 1).length,
    );
  }
}

/** Renews the README's chart from the ratios of the last runs. */
export function chart(): void {
  writeFileSync(PICTURE, picture(stored()));
  console.log(`Wrote ${PICTURE}.`);
}
