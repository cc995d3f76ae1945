import type { Int, Ints } from "../../core/integers.js";
import type { Amounts } from "../shared/float64.js";
import type { Memory } from "../shared/memory.js";
import type { FlowNetwork, MaximumFlow } from "../shared/network.js";
import { network as makeNetwork } from "./kernels/flow.js";
import type { Network } from "./kernels/residual.js";

const NONE = new Int32Array(0);

/** A network in a kernel's memory, with room for its flow. */
export class LoadedNetwork {
  readonly network: Network;
  readonly inflow: Amounts;
  readonly outflow: Amounts;
  readonly value: Amounts;
  readonly flows: Amounts;
  readonly sourceSide: Uint8Array;

  private readonly limits: Amounts[];

  /** `limit` must exceed the flow's value. */
  constructor(
    private given: FlowNetwork,
    limit: Int,
    private readonly memory: Memory,
    make: typeof makeNetwork,
    private readonly isKept = false,
  ) {
    const { nodeCount, from, to, capacity, reverse = NONE, role, supply = NONE, demand = NONE } = given;
    const load = (values: Ints): Amounts => {
      if (!isKept) return memory.fromAmounts(values, limit);
      const own = memory.amounts(values.length);
      memory.setAmounts(own, values, limit);
      return own;
    };
    const forth = load(capacity);
    const back = reverse === capacity && !isKept ? forth : load(reverse);
    const [offered, wanted] = [supply, demand].map(load);
    this.limits = [forth, back, offered, wanted];
    this.network = make(
      memory.fromInt32s(from),
      memory.fromInt32s(to),
      forth,
      back,
      memory.fromBytes(role),
      offered,
      wanted,
      memory.amount(limit),
    );
    this.inflow = memory.amounts(nodeCount);
    this.outflow = memory.amounts(nodeCount);
    this.value = memory.amounts(1);
    this.flows = memory.amounts(from.length);
    this.sourceSide = memory.bytes(nodeCount);
  }

  /** Takes the capacities of a network with the same arcs, if this one `isKept`. Returns false if it has other lists. */
  reload(network: FlowNetwork, limit: Int): boolean {
    const [before, now] = [this.given, network].map(({ capacity, reverse, supply, demand }) => [
      capacity,
      reverse,
      supply,
      demand,
    ]);
    if (now.some((values, k) => values?.length !== before[k]?.length)) return false;
    now.forEach((values, k) => this.memory.setAmounts(this.limits[k], values ?? NONE, limit));
    this.given = network;
    return true;
  }

  read(): MaximumFlow {
    const { given, memory } = this;
    const { nodeCount, from, supply, demand } = given;
    const copy = (array: Amounts, length: number): Ints =>
      this.isKept ? memory.amountsUpTo(array, length) : memory.toAmounts(array);
    return {
      value: copy(this.value, 1)[0],
      flows: copy(this.flows, from.length),
      sourceSide: this.isKept ? memory.view(this.sourceSide, Uint8Array).slice() : memory.toBytes(this.sourceSide),
      supplied: supply ? copy(this.inflow, nodeCount) : [],
      delivered: demand ? copy(this.outflow, nodeCount) : [],
    };
  }
}
