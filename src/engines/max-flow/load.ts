import type { Int } from "../../core/integers.js";
import type { Amounts } from "../shared/float64.js";
import type { Memory } from "../shared/memory.js";
import type { FlowNetwork, MaximumFlow } from "../shared/network.js";
import type { network as makeNetwork } from "./kernels/flow.js";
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

  /** `limit` must exceed the flow's value. */
  constructor(
    private readonly given: FlowNetwork,
    limit: Int,
    private readonly memory: Memory,
    make: typeof makeNetwork,
  ) {
    const { nodeCount, from, to, capacity, reverse = NONE, role, supply = NONE, demand = NONE } = given;
    const forth = memory.fromAmounts(capacity, limit);
    this.network = make(
      memory.fromInt32s(from),
      memory.fromInt32s(to),
      forth,
      reverse === capacity ? forth : memory.fromAmounts(reverse, limit),
      memory.fromBytes(role),
      memory.fromAmounts(supply, limit),
      memory.fromAmounts(demand, limit),
      memory.amount(limit),
    );
    this.inflow = memory.amounts(nodeCount);
    this.outflow = memory.amounts(nodeCount);
    this.value = memory.amounts(1);
    this.flows = memory.amounts(from.length);
    this.sourceSide = memory.bytes(nodeCount);
  }

  read(): MaximumFlow {
    const { given, memory } = this;
    return {
      value: memory.toAmounts(this.value)[0],
      flows: memory.toAmounts(this.flows),
      sourceSide: memory.toBytes(this.sourceSide),
      supplied: given.supply ? memory.toAmounts(this.inflow) : [],
      delivered: given.demand ? memory.toAmounts(this.outflow) : [],
    };
  }
}
