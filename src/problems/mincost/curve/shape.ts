import type { SolveOptions } from "../../../core/progress.js";
import type { Name, Shape } from "../../../core/shape.js";
import { ASKS_PROOF } from "../../mincut/shape.js";
import {
  MINCOST_SHAPE,
  type MinCostFlowColumns,
  type MinCostFlowColumnsResult,
  type MinCostFlowInput,
  type MinCostFlowResult,
  type MinCostProblem,
  type MinCostReport,
} from "../shape.js";

export interface CostCurveOptions extends SolveOptions {
  /** The certificate has potentials for each corner. `false` leaves it out, and then no checker accepts the result. */
  certificate?: boolean;
}

/** The input of `minCostFlow`, between a source and a sink. With `amount`, the curve ends there. */
type BetweenEnds<Input extends MinCostFlowInput | MinCostFlowColumns> = Omit<
  Input,
  "supplies" | "surplus" | "balance" | "partial"
> &
  Required<Pick<Input, "source" | "sink">>;

export type CostCurveInput<N extends Name = Name> = BetweenEnds<MinCostFlowInput<N>>;
export type CostCurveColumns = BetweenEnds<MinCostFlowColumns>;

interface Curve {
  /** `[amount, least cost]`, from 0 to the maximum. Between two corners the cost follows the straight line. */
  corners: [amount: number, cost: number][];
  /** The same as two lists. */
  amounts: ArrayLike<number>;
  costs: ArrayLike<number>;
  exactAmounts?: string[];
  exactCosts?: string[];
  /** For each corner: the arcs whose flows change on the way there, their new flows, and potentials that fit all that way. */
  steps?: {
    arcs: number[];
    flows: ArrayLike<number>;
    through?: ArrayLike<number>;
    potentials: ArrayLike<number>;
    exitPotentials?: ArrayLike<number>;
  }[];
}

/** The result of `minCostFlow` for the curve's last amount, and if that is optimal, the curve. Otherwise `corners` is empty. */
type WithCurve<Result> = Result & Pick<Curve, "corners"> & Partial<Curve>;

export type CostCurveResult<N extends Name = Name> = WithCurve<MinCostFlowResult<N>>;
export type CostCurveColumnsResult = WithCurve<MinCostFlowColumnsResult>;

export const CURVE_SHAPE: Shape<MinCostProblem, MinCostReport, typeof ASKS_PROOF> = /* @__PURE__ */ (() => ({
  ...MINCOST_SHAPE,
  goals: ASKS_PROOF,
  solution: { ...MINCOST_SHAPE.solution, amounts: "amounts", costs: "amounts" },
  certificate: {
    ...MINCOST_SHAPE.certificate,
    steps: {
      each: {
        arcs: "positions",
        flows: "amounts",
        through: "amounts",
        potentials: "amounts",
        exitPotentials: "amounts",
      },
    },
  },
  implied(instance, report, form) {
    const { amounts = [], costs = [] } = report.solution;
    const corners = Array.from(amounts, (amount, k) => [Number(amount), Number(costs[k])]);
    return { ...MINCOST_SHAPE.implied(instance, report, form), corners };
  },
}))();
