// Parts the bright things in a picture from their ground: node examples/segment.mjs examples/coins.png mask.png
import { readFileSync, writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { gridCut, gridSteps } from "tightcut";

/** How much a smooth outline counts against each pixel's own shade, and the difference in shade that makes an outline cheap. */
const SMOOTHNESS = 40;
const CONTRAST = 80;

const [input, output] = process.argv.slice(2);
if (!output) throw new Error("name a PNG to read, and a new one to write");
const picture = PNG.sync.read(readFileSync(input));
const { width, height, data } = picture;
const shade = new Float32Array(width * height).map((_, k) => (data[4 * k] + data[4 * k + 1] + data[4 * k + 2]) / 3);
const middle = (shade.reduce((a, b) => Math.min(a, b)) + shade.reduce((a, b) => Math.max(a, b))) / 2;

const { mask, value } = gridCut({
  width,
  height,
  neighbours: 8,
  source: shade.map((own) => own - middle),
  sink: new Float32Array(shade.length),
  edges: gridSteps(8).map(([x, y]) =>
    shade.map(
      (own, k) =>
        (SMOOTHNESS / Math.hypot(x, y)) * Math.exp(-(((own - (shade[k + x + y * width] ?? own)) / CONTRAST) ** 2)),
    ),
  ),
});

mask.forEach((isBright, k) => data.fill(255 * isBright, 4 * k, 4 * k + 3));
writeFileSync(output, PNG.sync.write(picture), { flag: "wx" });
console.log(
  `${mask.reduce((a, b) => a + b, 0)} of ${mask.length} pixels are bright, at a cost of ${value.toFixed(0)}.`,
);
