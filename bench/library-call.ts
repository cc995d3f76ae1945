// Times calls of the built library in a fresh process: library-call.mjs grid|again FILE [SHAPE]
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Random } from "../src/core/random.js";
import type * as Tightcut from "../src/entries/index.js";

const [job, file, shape] = process.argv.slice(2);
const lib = (await import(pathToFileURL("dist/esm/index.js").href)) as typeof Tightcut;

function readColumns(): Int32Array[] {
  const words = new Int32Array(new Uint8Array(readFileSync(file)).buffer);
  const columns: Int32Array[] = [];
  for (let at = 0; at < words.length; at += 1 + words[at]) columns.push(words.subarray(at + 1, at + 1 + words[at]));
  return columns;
}

function timed(call: () => { value?: number }): string {
  const start = performance.now();
  return `${call().value} ${performance.now() - start}`;
}

/** A fresh solve, and one after a hundredth of the capacities have changed by up to a half. Both run warm. */
function solveAgain([[nodeCount, source, sink], from, to, capacity]: Int32Array[]): string[] {
  const input = { nodeCount, source, sink, from, to, capacity };
  const random = new Random(1);
  const network = lib.maxFlowNetwork(input);
  network.solve();
  for (const arc of random.sample(from.length, Math.round(from.length / 100))) {
    capacity[arc] = Math.round(capacity[arc] * (0.5 + random.fraction()));
    network.setCapacity(arc, capacity[arc]);
  }
  return [timed(() => lib.maxFlow(input)), timed(() => network.solve())];
}

/** A first cut; then a fresh one and one that goes on, after a stroke has made seeds of a hundredth of the pixels. */
function cutGrid([source, sink, ...edges]: Int32Array[]): string[] {
  const input = { ...(JSON.parse(shape) as { width: number; height: number }), source, sink, edges };
  const first = timed(() => lib.gridCut(input));
  const grid = lib.gridCutNetwork(input);
  grid.solve();
  const stroke = [source.length >> 1, (source.length >> 1) + Math.floor(source.length / 100)];
  source.fill(1e6, ...stroke);
  const again = (): { value: number } => {
    for (let pixel = stroke[0]; pixel < stroke[1]; pixel++) grid.setTerms(pixel, source[pixel], sink[pixel]);
    return grid.solve();
  };
  return [first, timed(() => lib.gridCut(input)), timed(again)];
}

console.log((job === "grid" ? cutGrid : solveAgain)(readColumns()).join("\n"));
