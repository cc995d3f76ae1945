import type { Graph } from "../../core/graph.js";
import type { Int, Ints } from "../../core/integers.js";

/** A max-flow problem over integers. Flow starts at sources and supplies, and ends at sinks and demands. */
export interface FlowNetwork<T = Int> extends Graph {
  capacity: ArrayLike<T>;
  /** How much each arc may carry against its direction. */
  reverse?: ArrayLike<T>;
  /** SOURCE, SINK or 0 for each node. */
  role: Uint8Array;
  /** How much each node may put in. */
  supply?: ArrayLike<T>;
  /** How much each node may take out. */
  demand?: ArrayLike<T>;
}

export function mapCapacities<T>(network: FlowNetwork, convert: (values: Ints) => ArrayLike<T>): FlowNetwork<T> {
  const { nodeCount, from, to, role, capacity, reverse, supply, demand } = network;
  const back = reverse === capacity ? undefined : reverse && convert(reverse);
  const forth = convert(capacity);
  return {
    nodeCount,
    from,
    to,
    role,
    capacity: forth,
    reverse: reverse && (back ?? forth),
    supply: supply && convert(supply),
    demand: demand && convert(demand),
  };
}

export interface Flow<T = Int> {
  flows: ArrayLike<T>;
  /** 1 for the nodes that a source or an unused supply still reaches. */
  sourceSide: Uint8Array;
  /** How much of its supply and its demand each node uses. Empty if the network has none. */
  supplied: ArrayLike<T>;
  delivered: ArrayLike<T>;
}

/** What a solve may go on from: any amounts on the arcs, and any cut. It `isNear` if it is a maximum flow for much the same capacities. */
export type Start = Pick<Flow, "flows" | "sourceSide"> & { isNear?: boolean };

export interface MaximumFlow extends Flow {
  value: Int;
}

/** A min-cost flow problem over integers, with finite capacities, no lower bounds and supplies that sum to zero. */
export interface CostNetwork<T = Int> extends Graph {
  capacity: ArrayLike<T>;
  cost: ArrayLike<T>;
  supply: ArrayLike<T>;
}

export interface PricedFlow<T = Int> {
  flows: ArrayLike<T>;
  potentials: ArrayLike<T>;
}
