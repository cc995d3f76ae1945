import type { Int } from "../../core/integers.js";
import type { Decimal, Decimals } from "../../core/numbers.js";
import type { BoundedNetwork } from "../../engines/min-cost-flow/min-cost-flow.js";
import type { Labelled } from "../shared/labels.js";

/** A min-cost flow problem in the caller's own numbers. With a `role` for each node, the supplies are all zero. */
export interface MinCostInstance extends BoundedNetwork {
  role?: Uint8Array;
  amount?: Int;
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
}

export type MinCostProblem = MinCostInstance & Labelled;
