// The kernel may leave a preflow: a pixel takes in more than it can deliver, or after a change sends more than it has.
// This makes it a flow, as the second phase of push-relabel does (Goldberg and Tarjan 1988). A search against the flow
// cancels its cycles, and then each excess goes back the way that it came, in topological order. The cut's edges stay full.
import type { GridUnits } from "../../engines/max-flow/grid-cut.js";
import type { GridInstance } from "./shape.js";

const UNSEEN = 0;
const ON_PATH = 1;
const FINISHED = 2;

/** Directions come in pairs: a step on, and the same step back. */
class Preflow {
  /** Pixel by pixel and step by step, in whole units, with a margin of idle pixels at both ends. */
  readonly flows: Float64Array;
  private readonly margin: number;
  /** For each direction: the neighbour, where the flow from it lies, and that flow's sign. */
  private readonly offset: Int32Array;
  private readonly slot: Int32Array;
  private readonly sign: Float64Array;

  constructor(
    count: number,
    private readonly offsets: number[],
  ) {
    this.margin = Math.max(...offsets.map(Math.abs));
    this.flows = new Float64Array((count + 2 * this.margin) * offsets.length);
    this.offset = Int32Array.from(offsets.flatMap((own) => [own, -own]));
    this.slot = this.offset.map((own, direction) => this.at(direction & 1 ? own : 0, direction >> 1));
    this.sign = Float64Array.from(this.offset, (_, direction) => (direction & 1 ? 1 : -1));
  }

  at(pixel: number, step: number): number {
    return (pixel + this.margin) * this.offsets.length + step;
  }

  /** Reverses how the flows are seen, so that a deficit is an excess. */
  mirror(): void {
    this.sign.forEach((own, direction) => (this.sign[direction] = -own));
  }

  private inflow(pixel: number, direction: number): number {
    return this.sign[direction] * this.flows[pixel * this.offsets.length + this.slot[direction]];
  }

  private lower(pixel: number, direction: number, amount: number): void {
    this.flows[pixel * this.offsets.length + this.slot[direction]] -= this.sign[direction] * amount;
  }

  /** Cancels the cycle that the path closes at the pixel `first`. Returns the path's length up to its first empty edge. */
  private cancelCycle(path: Int32Array, length: number, first: number, direction: Uint8Array): number {
    let start = length;
    let amount = Infinity;
    let emptied = 0;
    do {
      const own = this.inflow(path[--start], direction[path[start]]);
      if (own <= amount) emptied = start;
      amount = Math.min(amount, own);
    } while (path[start] !== first);
    for (let k = start; k < length; k++) this.lower(path[k], direction[path[k]], amount);
    return emptied + 1;
  }

  /** The pixels upstream of any excess, each after all that it gets flow from. */
  private upstreamOrder(excess: Float64Array): Int32Array {
    const { offset } = this;
    const state = new Uint8Array(excess.length);
    const direction = new Uint8Array(excess.length);
    const order = new Int32Array(excess.length);
    const path = new Int32Array(excess.length);
    let count = 0;
    for (let start = 0; start < excess.length; start++) {
      if (excess[start] <= 0 || state[start] !== UNSEEN) continue;
      path[0] = start;
      for (let length = 1; length > 0;) {
        const pixel = path[length - 1];
        let own = direction[pixel];
        while (own < offset.length && (this.inflow(pixel, own) <= 0 || state[pixel + offset[own]] === FINISHED)) own++;
        direction[pixel] = own;
        state[pixel] = own < offset.length ? ON_PATH : FINISHED;
        if (own === offset.length) order[count++] = path[--length];
        else if (state[pixel + offset[own]] === UNSEEN) path[length++] = pixel + offset[own];
        else {
          const kept = this.cancelCycle(path, length, pixel + offset[own], direction);
          while (length > kept) state[path[--length]] = UNSEEN;
        }
      }
    }
    return order.subarray(0, count);
  }

  /** A negative excess is room: the pixel sends that much of its own. */
  returnExcess(excess: Float64Array): void {
    const { offset } = this;
    const order = this.upstreamOrder(excess);
    for (let k = order.length - 1; k >= 0; k--) {
      const pixel = order[k];
      for (let direction = 0; direction < offset.length && excess[pixel] > 0; direction++) {
        const amount = Math.min(excess[pixel], this.inflow(pixel, direction));
        if (amount <= 0) continue;
        this.lower(pixel, direction, amount);
        excess[pixel] -= amount;
        excess[pixel + offset[direction]] += amount;
      }
    }
  }
}

function unitsOf(value: number, { scale, boost }: GridUnits): number {
  return Math.floor(value * scale * boost + 0.5);
}

function addInflows(inflow: Float64Array, plane: Float64Array, offset: number, units: GridUnits): void {
  for (let pixel = Math.max(0, -offset), end = plane.length - Math.max(0, offset); pixel < end; pixel++) {
    const flow = unitsOf(plane[pixel], units);
    inflow[pixel] -= flow;
    inflow[pixel + offset] += flow;
  }
}

/** Afterwards each pixel's net outflow lies between 0 and its `source` less its `sink`. */
export function preflowToFlow(
  { sizes, steps, source, sink }: GridInstance,
  planes: Float64Array[],
  units: GridUnits,
): void {
  const { scale, boost, isExact } = units;
  const count = source.length;
  const offsets = steps.map(([dx, dy, dz]) => dx + sizes[0] * (dy + sizes[1] * dz));
  const excess = new Float64Array(count);
  const deficit = new Float64Array(count);
  planes.forEach((plane, step) => addInflows(excess, plane, offsets[step], units));
  let most = 0;
  for (let pixel = 0; pixel < count; pixel++) {
    const surplus = isExact
      ? unitsOf(source[pixel], units) - unitsOf(sink[pixel], units)
      : Math.trunc((source[pixel] - sink[pixel]) * scale * boost);
    deficit[pixel] = -excess[pixel] - Math.max(0, surplus);
    excess[pixel] += Math.min(0, surplus);
    most = Math.max(most, excess[pixel], deficit[pixel]);
  }
  if (most === 0) return;

  const preflow = new Preflow(count, offsets);
  const { flows } = preflow;
  planes.forEach((plane, step) => {
    for (let pixel = 0; pixel < count; pixel++) flows[preflow.at(pixel, step)] = unitsOf(plane[pixel], units);
  });
  // Excess lies on the source's side of the cut and deficits on the other, so the two passes are independent.
  preflow.returnExcess(excess);
  preflow.mirror();
  preflow.returnExcess(deficit);
  planes.forEach((plane, step) => {
    for (let pixel = 0; pixel < count; pixel++) plane[pixel] = flows[preflow.at(pixel, step)] / boost / scale;
  });
}
