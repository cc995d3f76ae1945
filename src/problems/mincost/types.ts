import type { Int } from "../../core/integers.js";
import type { Decimal, Decimals, Numbers } from "../../core/numbers.js";
import type { BoundedNetwork } from "../../engines/min-cost-flow/min-cost-flow.js";
import type { Labelled } from "../shared/labels.js";
import type { AsksSensitivity } from "../shared/sensitivity.js";

/** A min-cost flow problem in the caller's own numbers. With a `role` for each node, the supplies are all zero. */
export interface MinCostInstance extends BoundedNetwork {
  role?: Uint8Array;
  amount?: Int;
  /** A supply is the most that its node may send. */
  surplus?: boolean;
  /** The larger of supply and demand is scaled down to meet the other. */
  balance?: boolean;
  undirected?: boolean;
  nodeCapacity?: Numbers;
}

/** The value, the potentials and the sets that go with each status; see the public result type. */
export interface MinCostFound {
  status: "optimal" | "infeasible" | "unbounded";
  value?: Decimal;
  flows?: Decimals;
  potentials?: Decimals;
  amount?: Decimal;
  sourceSide?: Int32Array;
  nodes?: Int32Array;
  cycle?: number[];
  path?: number[];
  errorBound?: number;
  /** With `balance`: the supplies that were met. */
  supplies?: Decimals;
  /** With `surplus`: what each node uses of its supply. */
  sent?: Decimals;
  /** With node capacities, a node has an entry and an exit. `potentials` and the sets speak of entries, and these of exits. */
  through?: Decimals;
  exitPotentials?: Decimals;
  exits?: Int32Array;
}

export type MinCostProblem = MinCostInstance & Labelled & AsksSensitivity;
