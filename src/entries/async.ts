// Every solver as a promise. The input is copied to a worker, so the calling thread stays free.
import type * as Sync from "./index.js";
import type { SearchOptions } from "../allocate/library.js";
import { highsBinary } from "../allocate/program/binary.js";
import type { Widened } from "../input/names.js";
import { type AsyncOptions, inWorker } from "./async/pool.js";

export { InputError, TimeLimitError } from "../core/errors.js";
export type { AsyncOptions };

/** `count` arguments come before the options. */
function solver<Signature>(name: string, count = 1, binary?: () => Promise<string>): Signature {
  return ((...all: unknown[]) =>
    inWorker(
      name,
      Array.from({ length: count }, (_, k) => all[k]),
      all[count] as AsyncOptions | undefined,
      binary,
    )) as Signature;
}

type Optimal<Result> = Extract<Result, { status: "optimal" }>;

/** `maxFlow`, in a worker. */
export const maxFlow = /* @__PURE__ */ solver<{
  (input: Sync.MaxFlowColumns, options?: AsyncOptions): Promise<Sync.MaxFlowColumnsResult>;
  <N extends Sync.Name = Sync.Name>(
    input: Sync.MaxFlowInput<N>,
    options?: AsyncOptions,
  ): Promise<Sync.MaxFlowResult<Widened<N>>>;
}>("maxFlow");

/** `minCostFlow`, in a worker. */
export const minCostFlow = /* @__PURE__ */ solver<{
  (
    input: Sync.MinCostFlowColumns,
    options?: Sync.MinCostFlowOptions & AsyncOptions,
  ): Promise<Sync.MinCostFlowColumnsResult>;
  <N extends Sync.Name = Sync.Name>(
    input: Sync.MinCostFlowInput<N>,
    options?: Sync.MinCostFlowOptions & AsyncOptions,
  ): Promise<Sync.MinCostFlowResult<Widened<N>>>;
}>("minCostFlow");

/** `costCurve`, in a worker. */
export const costCurve = /* @__PURE__ */ solver<{
  (input: Sync.CostCurveColumns, options?: Sync.CostCurveOptions & AsyncOptions): Promise<Sync.CostCurveColumnsResult>;
  <N extends Sync.Name = Sync.Name>(
    input: Sync.CostCurveInput<N>,
    options?: Sync.CostCurveOptions & AsyncOptions,
  ): Promise<Sync.CostCurveResult<Widened<N>>>;
}>("costCurve");

/** `transport`, in a worker. */
export const transport =
  /* @__PURE__ */ solver<
    (input: Sync.TransportInput, options?: Sync.TransportOptions & AsyncOptions) => Promise<Sync.TransportResult>
  >("transport");

type CutGraph<N extends Sync.Name> = Sync.CutInput<N> | Sync.CutLists<N> | Sync.CutColumns;

/** `minCut`, in a worker. */
export const minCut = /* @__PURE__ */ solver<{
  <N extends Sync.Name = number>(
    input: CutGraph<N>,
    options: Sync.MinCutOptions & AsyncOptions & { ofNodes: true },
  ): Promise<Sync.NodeCutResult<Widened<N>>>;
  <N extends Sync.Name = number>(
    input: CutGraph<N>,
    options?: Sync.MinCutOptions & AsyncOptions & { ofNodes?: false },
  ): Promise<Sync.MinCutResult<Widened<N>>>;
}>("minCut");

/** `cutTree`, in a worker. */
export const cutTree =
  /* @__PURE__ */ solver<
    <N extends Sync.Name = number>(
      input: CutGraph<N>,
      options?: Sync.CutTreeOptions & AsyncOptions,
    ) => Promise<Sync.CutTreeResult<Widened<N>>>
  >("cutTree");

/** `maxMatching`, in a worker. */
export const maxMatching = /* @__PURE__ */ solver<{
  (input: Sync.MatchingColumns, options?: AsyncOptions): Promise<Sync.MatchingColumnsResult>;
  <N extends Sync.Name = Sync.Name>(
    input: Sync.MatchingInput<N>,
    options?: AsyncOptions,
  ): Promise<Sync.MatchingResult<Widened<N>>>;
}>("maxMatching");

/** `maxWeightMatching`, in a worker. */
export const maxWeightMatching = /* @__PURE__ */ solver<{
  (input: Sync.PairColumns, options?: Sync.PairOptions & AsyncOptions): Promise<Sync.PairResult>;
  <N extends Sync.Name = Sync.Name>(
    input: Sync.PairInput<N>,
    options?: Sync.PairOptions & AsyncOptions,
  ): Promise<Sync.PairResult<Widened<N>>>;
  <N extends Sync.Name = number>(
    input: Sync.PairLists<N>,
    options?: Sync.PairOptions & AsyncOptions,
  ): Promise<Sync.PairResult<Widened<N>>>;
}>("maxWeightMatching");

/** `assign`, in a worker. */
export const assign = /* @__PURE__ */ solver<{
  (input: Sync.AssignColumns, options?: Sync.AssignOptions & AsyncOptions): Promise<Sync.AssignColumnsResult>;
  (input: Sync.CostMatrix, options?: Sync.AssignOptions & AsyncOptions): Promise<Sync.AssignResult>;
  <N extends Sync.Name = Sync.Name, Column extends Sync.Name = N>(
    input: Sync.AssignInput<N, Column>,
    options?: Sync.AssignOptions & AsyncOptions,
  ): Promise<Sync.AssignResult<Widened<N>, Widened<Column>>>;
  <N extends Sync.Name = Sync.Name>(
    input: Sync.AssignLists<N>,
    options?: Sync.AssignOptions & AsyncOptions,
  ): Promise<Sync.AssignResult<Widened<N>>>;
}>("assign");

/** The first `count` of `bestAssignments`, in a worker. */
export const bestAssignments = /* @__PURE__ */ solver<{
  (
    input: Sync.CostMatrix | Sync.AssignColumns,
    count: number,
    options?: Sync.AssignOptions & AsyncOptions,
  ): Promise<Optimal<Sync.AssignResult>[]>;
  <N extends Sync.Name = Sync.Name, Column extends Sync.Name = N>(
    input: Sync.AssignInput<N, Column>,
    count: number,
    options?: Sync.AssignOptions & AsyncOptions,
  ): Promise<Optimal<Sync.AssignResult<Widened<N>, Widened<Column>>>[]>;
}>("bestAssignments", 2);

/** `sensitivity`, in a worker. */
export const sensitivity = /* @__PURE__ */ solver<{
  (
    input: Sync.MinCostFlowInput | Sync.MinCostFlowColumns,
    result: Sync.MinCostFlowResult | Sync.MinCostFlowColumnsResult,
    options?: Sync.SensitivityOptions & AsyncOptions,
  ): Promise<Sync.CostSensitivity>;
  (
    input: Sync.MaxFlowInput | Sync.MaxFlowColumns,
    result: Sync.MaxFlowResult | Sync.MaxFlowColumnsResult,
    options?: Sync.SensitivityOptions & AsyncOptions,
  ): Promise<Sync.FlowSensitivity>;
  (
    input: Sync.CostMatrix | Sync.AssignInput | Sync.AssignColumns,
    result: Sync.AssignResult<Sync.Name>,
    options?: Sync.AssignOptions & AsyncOptions,
  ): Promise<Sync.AssignSensitivity>;
}>("sensitivity", 2);

/** `gridCut`, in a worker. */
export const gridCut =
  /* @__PURE__ */ solver<(input: Sync.GridCutInput, options?: AsyncOptions) => Promise<Sync.GridCutResult>>("gridCut");

/** `allocate` with every rule, in a worker. It searches where it must. */
export const allocate = /* @__PURE__ */ solver<
  (input: Sync.AllocateInput, options?: SearchOptions & AsyncOptions) => Promise<Sync.AllocateResult>
>("allocate", 1, highsBinary);

/** `party`, in a worker. */
export const party =
  /* @__PURE__ */ solver<(input: Sync.PartyInput, options?: AsyncOptions) => Promise<Sync.PartyResult>>("party");

/** `dominoes`, in a worker. */
export const dominoes =
  /* @__PURE__ */ solver<(input: Sync.DominoesInput, options?: AsyncOptions) => Promise<Sync.DominoesResult>>(
    "dominoes",
  );

/** `processors`, in a worker. */
export const processors =
  /* @__PURE__ */ solver<(input: Sync.ProcessorsInput, options?: AsyncOptions) => Promise<Sync.ProcessorsResult>>(
    "processors",
  );

/** `costflow`, in a worker. */
export const costflow =
  /* @__PURE__ */ solver<(input: Sync.CostflowInput, options?: AsyncOptions) => Promise<Sync.CostflowResult>>(
    "costflow",
  );

/** `tree`, in a worker. */
export const tree =
  /* @__PURE__ */ solver<(input: Sync.TreeInput, options?: AsyncOptions) => Promise<Sync.TreeResult>>("tree");
