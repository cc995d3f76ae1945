import type { Int, Ints } from "../../core/integers.js";
import { float64s, int32s } from "../../core/slab.js";
import type { Session } from "../shared/back-ends.js";
import type { Width } from "../shared/choice.js";
import type { Amounts } from "../shared/float64.js";
import type { Address } from "../shared/memory.js";
import type { FlowNetwork, MaximumFlow } from "../shared/network.js";
import type * as residual from "./kernels/residual.js";

const NONE = new Int32Array(0);

/** A network's nodes in a kernel's memory, with a window for its arcs, and room for its flow. */
export class LoadedNetwork {
  readonly network: Address<residual.Network>;
  readonly inflow: Address<Amounts>;
  readonly outflow: Address<Amounts>;
  readonly value: Address<Amounts>;
  readonly sourceSide: Address<Uint8Array>;
  /** The flows of the window's arcs. */
  readonly flows: Address<Amounts>;
  private readonly from: Address<Int32Array>;
  private readonly to: Address<Int32Array>;
  private readonly capacity: Address<Amounts>;
  private readonly reverse: Address<Amounts>;
  private readonly supply: Address<Amounts>;
  private readonly demand: Address<Amounts>;
  /** The first arc of the window that is loaded whole. */
  private loadedStart = -1;

  /** `limit` must exceed the flow's value. */
  constructor(
    private readonly session: Session<Pick<typeof residual, "network" | "setWindow">>,
    private readonly width: Width,
    private given: FlowNetwork,
    private limit: Int,
  ) {
    const { kernel, memory } = session;
    const { nodeCount, from, reverse, role, supply, demand } = given;
    const size = Math.min(from.length, WINDOW);
    this.from = memory.int32s(size);
    this.to = memory.int32s(size);
    this.capacity = memory.amounts(size);
    this.reverse = memory.amounts(reverse ? size : 0);
    this.flows = memory.amounts(size);
    this.supply = memory.amounts(supply ? nodeCount : 0);
    this.demand = memory.amounts(demand ? nodeCount : 0);
    this.inflow = memory.amounts(nodeCount);
    this.outflow = memory.amounts(nodeCount);
    this.value = memory.amounts(1);
    this.sourceSide = memory.bytes(nodeCount);
    this.network = kernel.network(
      this.from,
      this.to,
      this.capacity,
      this.reverse,
      memory.fromBytes(role),
      this.supply,
      this.demand,
    );
    this.reload(given, limit);
  }

  /** Takes the capacities of a network with the same arcs. Returns false if it has other lists. */
  reload(network: FlowNetwork, limit: Int): boolean {
    const { kernel, memory } = this.session;
    const { reverse, supply, demand } = this.given;
    if (!reverse !== !network.reverse || !supply !== !network.supply || !demand !== !network.demand) return false;
    this.given = network;
    this.limit = limit;
    this.loadedStart = -1;
    memory.setAmounts(this.supply, network.supply ?? NONE, limit);
    memory.setAmounts(this.demand, network.demand ?? NONE, limit);
    kernel.setWindow(this.network, 0, 0, memory.amount(limit));
    return true;
  }

  /** Loads each window of arcs in turn, and runs the job on it, until that returns false. Returns whether it never did. */
  everyWindow(job: (start: number, end: number) => unknown, needsCapacities = true): boolean {
    const { kernel, memory } = this.session;
    const { from, to, capacity, reverse } = this.given;
    for (let start = 0; start < from.length; start += WINDOW) {
      const end = Math.min(from.length, start + WINDOW);
      if (start !== this.loadedStart) {
        memory.view(this.from, Int32Array).set(partOf(from, start, end));
        memory.view(this.to, Int32Array).set(partOf(to, start, end));
        if (needsCapacities) memory.setAmounts(this.capacity, partOf(capacity, start, end), this.limit);
        if (needsCapacities && reverse) memory.setAmounts(this.reverse, partOf(reverse, start, end), this.limit);
        kernel.setWindow(this.network, start, end - start, memory.amount(this.limit));
        this.loadedStart = needsCapacities ? start : -1;
      }
      if (job(start, end) === false) return false;
    }
    return true;
  }

  /** `readWindow` puts the flows of the loaded arcs in `flows`, and then `finish` completes the rest. */
  read(readWindow: () => void, finish: () => void): MaximumFlow {
    const { memory } = this.session;
    const { nodeCount, from, supply, demand } = this.given;
    const isNarrow = this.width === "int32";
    let flows: Int32Array | Float64Array | Int[] = isNarrow ? int32s(from.length) : float64s(from.length);
    this.everyWindow((start, end) => {
      readWindow();
      const part: Ints = isNarrow
        ? partOf(memory.view(this.flows as unknown as Address<Int32Array>, Int32Array), 0, end - start)
        : memory.amountsUpTo(this.flows, end - start);
      if (!Array.isArray(flows) && !Array.isArray(part)) return flows.set(part as Float64Array, start);
      if (!Array.isArray(flows)) flows = Array.from(flows);
      for (let arc = start; arc < end; arc++) flows[arc] = (part as Ints)[arc - start];
    });
    finish();
    return {
      value: memory.amountsUpTo(this.value, 1)[0],
      flows,
      sourceSide: memory.view(this.sourceSide, Uint8Array).slice(),
      supplied: supply ? memory.amountsUpTo(this.inflow, nodeCount) : [],
      delivered: demand ? memory.amountsUpTo(this.outflow, nodeCount) : [],
    };
  }
}

/**
 * Arcs and pixels pass through the kernel's memory this many at a time. A copy of them all would cost more, since the system takes
 * longer to provide fresh memory than the kernel to read it.
 */
export const WINDOW = 4096;

export function partOf<List extends ArrayLike<unknown>>(values: List, start: number, end: number): List {
  if (start === 0 && end === values.length) return values;
  return (Array.isArray(values)
    ? values.slice(start, end)
    : (values as unknown as Int32Array).subarray(start, end)) as unknown as List;
}
