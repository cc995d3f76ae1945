// Segments a photograph into foreground and background by a graph cut, after Boykov and Jolly (2001).
import { type GridCutNetwork, checkGridCut, gridCutNetwork } from "../../../src/entries/index.js";
import type { Calls, Photo } from "../protocol.js";

/**
 * The smoothness term, for separating two neighbours of one colour; and the largest data term, for giving a pixel the
 * side whose seeds look less like it.
 */
const SMOOTHNESS = 400;
const LIKENESS = 60;
const BINS = 512;

export class PhotoCutter {
  private readonly grid: {
    width: number;
    height: number;
    source: Float64Array;
    sink: Float64Array;
    edges: Int32Array[];
  };
  private readonly network: GridCutNetwork;
  private readonly bin: Uint16Array;

  constructor({ width, height, pixels }: Photo) {
    const count = width * height;
    const contrast = (step: number, has: (pixel: number) => boolean): Float32Array =>
      new Float32Array(count).map((_, pixel) =>
        has(pixel)
          ? [0, 1, 2].reduce((sum, k) => sum + (pixels[4 * pixel + k] - pixels[4 * (pixel + step) + k]) ** 2, 0)
          : Infinity,
      );
    const planes = [contrast(1, (pixel) => (pixel + 1) % width > 0), contrast(width, (pixel) => pixel + width < count)];
    const mean = 1 + planes[0].reduce((sum, own) => sum + (own < Infinity ? own : 0), 0) / count;
    const edges = planes.map((plane) =>
      Int32Array.from(plane, (own) => Math.ceil(SMOOTHNESS * Math.exp(-own / (2 * mean)))),
    );
    this.bin = new Uint16Array(count).map((_, pixel) =>
      [0, 1, 2].reduce((sum, k) => 8 * sum + (pixels[4 * pixel + k] >> 5), 0),
    );
    this.grid = { width, height, source: new Float64Array(count), sink: new Float64Array(count), edges };
    this.network = gridCutNetwork(this.grid);
  }

  cut(seeds: Uint8Array, checks: boolean): ReturnType<Calls["cutPhoto"]> {
    const { bin, grid, network } = this;
    const histogramOf = (side: number): Float64Array => {
      const counts = new Float64Array(BINS);
      seeds.forEach((seed, pixel) => seed === side && counts[bin[pixel]]++);
      const total = counts.reduce((sum, count) => sum + count, 1);
      return counts.map((count) => count / total + 1e-3);
    };
    const foreground = histogramOf(1);
    const background = histogramOf(2);
    const pull = foreground.map((share, k) =>
      Math.round((LIKENESS * (share - background[k])) / (share + background[k])),
    );
    seeds.forEach((seed, pixel) => {
      const own = [pull[bin[pixel]], Infinity, -Infinity][seed];
      const source = Math.max(0, own);
      const sink = Math.max(0, -own);
      if (source === grid.source[pixel] && sink === grid.sink[pixel]) return;
      grid.source[pixel] = source;
      grid.sink[pixel] = sink;
      network.setTerms(pixel, source, sink);
    });
    const result = network.solve();
    return { mask: result.mask, value: result.value, isProved: checks && checkGridCut(grid, result).ok };
  }
}
