// The kernel may leave a preflow: a pixel takes in more than it can deliver, or after a change sends more than it has.
// This makes it a flow, as the second phase of push-relabel does (Goldberg and Tarjan 1988). A search against the flow
// cancels its cycles, and then each excess goes back the way that it came, in topological order. The cut's edges stay full.
import type { GridUnits } from "../../engines/max-flow/grid-cut.js";
import type { GridInstance } from "./shape.js";

const UNSEEN = 0;
const ON_PATH = 1;
const FINISHED = 2;

/** A grid's flows in whole units. With a `sign` of -1 they are seen reversed, so that a deficit is an excess. */
class Inflows {
  readonly degree: number;

  constructor(
    private readonly flows: Float64Array[],
    private readonly offsets: number[],
    private readonly units: GridUnits,
    private readonly sign: number,
  ) {
    this.degree = 2 * offsets.length;
  }

  /** Directions come in pairs: a step on, and the same step back. */
  neighbour(pixel: number, direction: number): number {
    return direction & 1 ? pixel - this.offsets[direction >> 1] : pixel + this.offsets[direction >> 1];
  }

  /** What the pixel gets from its neighbour. */
  at(pixel: number, direction: number): number {
    const first = direction & 1 ? this.neighbour(pixel, direction) : pixel;
    const plane = this.flows[direction >> 1];
    if (first < 0 || first >= plane.length) return 0;
    return (direction & 1 ? this.sign : -this.sign) * Math.round(plane[first] * this.units.scale * this.units.boost);
  }

  lower(pixel: number, direction: number, amount: number): void {
    const left = (this.at(pixel, direction) - amount) * (direction & 1 ? this.sign : -this.sign);
    const first = direction & 1 ? this.neighbour(pixel, direction) : pixel;
    this.flows[direction >> 1][first] = left / this.units.boost / this.units.scale + 0;
  }
}

/** The pixels upstream of any excess, each after all that it gets flow from. Cycles of flow are cancelled on the way. */
function upstreamOrder(inflows: Inflows, excess: Float64Array): number[] {
  const state = new Uint8Array(excess.length);
  const direction = new Uint8Array(excess.length);
  const order: number[] = [];
  const path: number[] = [];
  for (let start = 0; start < excess.length; start++) {
    if (excess[start] > 0 && state[start] === UNSEEN) path.push(start);
    while (path.length > 0) {
      const pixel = path[path.length - 1];
      state[pixel] = ON_PATH;
      if (direction[pixel] === inflows.degree) {
        state[pixel] = FINISHED;
        order.push(pixel);
        path.pop();
        continue;
      }
      const next = inflows.neighbour(pixel, direction[pixel]);
      if (inflows.at(pixel, direction[pixel]) <= 0 || state[next] === FINISHED) direction[pixel]++;
      else if (state[next] === UNSEEN) path.push(next);
      else {
        const first = path.lastIndexOf(next);
        const cycle = path.slice(first);
        const amount = cycle.reduce((least, own) => Math.min(least, inflows.at(own, direction[own])), Infinity);
        for (const own of cycle) inflows.lower(own, direction[own], amount);
        // The search goes on from the first edge that is now empty.
        const emptied = cycle.findIndex((own) => inflows.at(own, direction[own]) === 0);
        for (const own of path.splice(first + emptied + 1)) {
          state[own] = UNSEEN;
          if (excess[own] > 0) start = Math.min(start, own - 1);
        }
      }
    }
  }
  return order;
}

/** Afterwards each pixel's net outflow lies between 0 and its `source` less its `sink`. */
export function returnStranded({ sizes, steps, source, sink }: GridInstance, flows: Float64Array[], units: GridUnits): void {
  const offsets = steps.map(([dx, dy, dz]) => dx + sizes[0] * (dy + sizes[1] * dz));
  const { scale, boost, isExact } = units;
  const surplusOf = (pixel: number): number =>
    isExact
      ? Math.round(source[pixel] * scale) - Math.round(sink[pixel] * scale)
      : Math.trunc((source[pixel] - sink[pixel]) * scale * boost);
  const excess = new Float64Array(source.length);
  for (const sign of [1, -1]) {
    const inflows = new Inflows(flows, offsets, units, sign);
    for (let pixel = 0; pixel < excess.length; pixel++) {
      let net = 0;
      for (let direction = 0; direction < inflows.degree; direction++) net += inflows.at(pixel, direction);
      excess[pixel] = net + Math.min(0, sign * surplusOf(pixel));
    }
    for (const pixel of upstreamOrder(inflows, excess).reverse()) {
      for (let direction = 0; direction < inflows.degree && excess[pixel] > 0; direction++) {
        const amount = Math.min(excess[pixel], inflows.at(pixel, direction));
        if (amount <= 0) continue;
        inflows.lower(pixel, direction, amount);
        excess[pixel] -= amount;
        excess[inflows.neighbour(pixel, direction)] += amount;
      }
    }
  }
}
