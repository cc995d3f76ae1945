// Solves a program with HiGHS, one group of objectives after another. HiGHS works in floating point, so it only
// proposes: each of its solutions is rounded, checked against the rules and evaluated exactly before it counts.
import type { Highs, Model } from "highs";
import { type Int, add, largestFinite, multiply, quotient, subtract } from "../../core/integers.js";
import { MAX_INT32 } from "../../core/limits.js";
import { scramble } from "../../core/random.js";
import type { NamedRule, Formulation } from "./formulate.js";
import type { Program, Terms } from "./program.js";
import type { SearchState } from "./search-state.js";

/**
 * No cost is larger. HiGHS takes a value within 1e-6 of a whole number for whole (`mip_feasibility_tolerance`), so that
 * a cost of this size still errs by less than one. Its `large_matrix_value` of 1e15 is far off.
 */
const MOST_COST = 1e5;
/** Larger costs are taken digit by digit, in this base. */
const BASE = 4096;
/** The default of `mip_feasibility_tolerance`, and the least that it takes. */
const TOLERANCE = { usual: 1e-6, least: 1e-10 };
/** Objective values are integers, so a gap below 1 proves optimality. */
const CLOSED_GAP = 0.99;
/** A program with fewer variables is solved sooner without the diving heuristic. */
const LEAST_FOR_DIVE = 1000;
/** With this rule, the presolve of HiGHS 1.15 loops for ever on some programs. Small ones do without any presolve. */
const PARALLEL_ROWS_RULE = 1 << 13;
/** A heuristic objective gets this many branch-and-bound nodes, which unlike seconds are the same on every machine. */
const HEURISTIC_NODES = 200;

/**
 * The diving heuristic weighs each objective `weight` times above the next, with costs scaled down to `mostCost`. It
 * fixes the integer part of the linear relaxation's solution, except for a fraction of the variables that is `freed` in
 * each round, in runs of neighbours.
 */
const DIVE = { weight: 30, mostCost: 20, gap: 0.002, nodes: 50, freed: [0, 0.2, 0.4], runBits: 5 };

type Outcome = "optimal" | "infeasible" | "stopped";

/** Several objectives as one weighted sum, whose weights keep their lexicographic order exactly. */
type Stage = { index: number; weight: number }[];

export interface Clock {
  /** As `Date.now` counts. */
  deadline: number;
  isLate: () => boolean;
}

function largestCost(terms: Terms<Int>): number {
  return largestFinite(terms.map(([, cost]) => cost));
}

function sumOf(terms: Terms, solution: ArrayLike<number>): number {
  return Math.round(terms.reduce((sum, [column, factor]) => sum + factor * solution[column], 0));
}

function load(highs: Highs, { most, isWhole, rows }: Program): Model {
  const starts = [0];
  for (const { terms } of rows) starts.push(starts[starts.length - 1] + terms.length);
  const size = { numCols: most.length, numRows: rows.length };
  const { integer, continuous } = highs.constants.variableType;
  const values = rows.flatMap(({ terms }) => terms.map(([, factor]) => factor));
  const model = highs.createModel({
    ...size,
    colCost: most.map(() => 0),
    colLower: most.map(() => 0),
    colUpper: most,
    rowLower: rows.map(({ least }) => Math.max(least, -highs.infinity)),
    rowUpper: rows.map((row) => Math.min(row.most, highs.infinity)),
    matrix: {
      format: "csr",
      ...size,
      starts,
      indices: rows.flatMap(({ terms }) => terms.map(([column]) => column)),
      values,
    },
    integrality: isWhole.map((whole) => (whole ? integer : continuous)),
  });
  model.options.set({
    output_flag: false,
    mip_rel_gap: 0,
    mip_abs_gap: CLOSED_GAP,
    // An indicator that is 0 within the tolerance must not let a whole unit through.
    mip_feasibility_tolerance: Math.max(TOLERANCE.least, Math.min(TOLERANCE.usual, 0.1 / largestFinite(values))),
    presolve: most.length > LEAST_FOR_DIVE ? "choose" : "off",
    presolve_rule_off: PARALLEL_ROWS_RULE,
  });
  return model;
}

class Search {
  private readonly program: Program;
  private readonly model: Model;
  /** The variables added by `solveByDigits`: each is the excess of a sum over its minimum. */
  private readonly excesses: { terms: Terms; least: number }[] = [];
  private failure: { error: unknown } | undefined;

  constructor(
    private readonly highs: Highs,
    private readonly formulation: Formulation,
    private readonly state: SearchState,
    private readonly clock: Clock,
  ) {
    this.program = formulation.program;
    this.model = load(highs, this.program);
  }

  /** An error must not pass through HiGHS, so it waits until the run has ended. */
  private guarded(step: () => boolean | void): boolean {
    try {
      return Boolean(this.failure ?? step());
    } catch (error) {
      this.failure = { error };
      return true;
    }
  }

  private offer(solution: ArrayLike<number>): void {
    this.state.offer(this.formulation.decode(solution));
  }

  private bestSolution(): number[] | undefined {
    const { places } = this.state.findings;
    const solution = places && this.formulation.encode(places);
    for (const { terms, least } of solution ? this.excesses : []) solution?.push(sumOf(terms, solution) - least);
    return solution;
  }

  private run(onBound?: (bound: number) => void): Outcome {
    const { model, highs, clock } = this;
    const { callbackType, modelStatus } = highs.constants;
    if (clock.isLate()) return "stopped";
    model.zeroAllClocks();
    model.options.set("time_limit", Math.min(1e9, Math.max(0, clock.deadline - Date.now()) / 1000 + 0.001));
    model.run({
      [callbackType.mipImprovingSolution]: ({ data }) =>
        void this.guarded(() => data.mip_solution && this.offer(data.mip_solution)),
      [callbackType.mipInterrupt]: (event) => {
        const bound = Math.ceil((event.data.mip_dual_bound ?? -Infinity) - 1 + CLOSED_GAP);
        if (this.guarded(() => Number.isFinite(bound) && onBound?.(bound)) || this.guarded(clock.isLate))
          event.interrupt();
      },
    });
    if (this.failure) throw this.failure.error;
    const status = model.getModelStatus();
    if (status === modelStatus.optimal) return "optimal";
    return status === modelStatus.infeasible ? "infeasible" : "stopped";
  }

  private setCosts(terms: Terms): number[] {
    const costs = new Array<number>(this.program.most.length + this.excesses.length).fill(0);
    for (const [column, cost] of terms) costs[column] += cost;
    if (costs.length > 0) this.model.changeColsCost({ kind: "range", from: 0, to: costs.length - 1 }, costs);
    return costs;
  }

  private addUpperBound(terms: Terms, most: number): void {
    const indices = terms.map(([column]) => column);
    this.model.addRow(-this.highs.infinity, most, { indices, values: terms.map(([, factor]) => factor) });
  }

  private minimise(terms: Terms, onBound: (bound: number) => void): Outcome {
    const best = this.bestSolution();
    this.setCosts(terms);
    if (best) this.model.setSolution({ colValue: best });
    const outcome = this.run(onBound);
    if (outcome === "optimal") this.offer(this.model.getSolution().colValue);
    return outcome;
  }

  /**
   * The deletion filter for an irreducible infeasible subsystem: drops rules, many at a time and then fewer, as long as
   * the rest is infeasible.
   */
  private smallConflict(): NamedRule[] {
    const { model, program, highs } = this;
    this.setCosts([]);
    const isInfeasible = (rules: Set<number>): boolean => {
      program.rows.forEach(({ rule, least, most }, row) => {
        if (rule === undefined) return;
        const slack = rules.has(rule) ? 0 : Infinity;
        model.changeRowBounds(row, Math.max(least - slack, -highs.infinity), Math.min(most + slack, highs.infinity));
      });
      return this.run() === "infeasible";
    };
    let needed = [...new Set(program.rows.flatMap(({ rule }) => rule ?? []))];
    for (let size = 2 ** Math.floor(Math.log2(needed.length)); size >= 1; size /= 2) {
      for (let at = 0; at < needed.length && !this.clock.isLate();) {
        const fewer = [...needed.slice(0, at), ...needed.slice(at + size)];
        if (isInfeasible(new Set(fewer))) needed = fewer;
        else at += size;
      }
    }
    return needed.map((rule) => this.formulation.namedRules[rule]);
  }

  private setIntegrality(isWhole: boolean[]): void {
    const { integer, continuous } = this.highs.constants.variableType;
    this.model.changeColsIntegrality(
      { kind: "range", from: 0, to: isWhole.length - 1 },
      isWhole.map((whole) => (whole ? integer : continuous)),
    );
  }

  /**
   * Fixes the indicators by diving: each that is fractional in the linear relaxation is tried at 1 and at 0. Returns
   * the last solution.
   */
  private fixIndicators(): Float64Array | undefined {
    const { model } = this;
    const { indicators } = this.program;
    const valueWith = (column: number, value: number): number => {
      model.changeColBounds(column, value, value);
      return this.run() === "optimal" ? model.getObjectiveValue() : Infinity;
    };
    while (this.run() === "optimal") {
      const { colValue } = model.getSolution();
      const [fractional] = indicators
        .filter((column) => colValue[column] > TOLERANCE.usual && colValue[column] < 1 - TOLERANCE.usual)
        .sort((a, b) => colValue[b] - colValue[a]);
      if (fractional === undefined) {
        for (const column of indicators)
          model.changeColBounds(column, Math.round(colValue[column]), Math.round(colValue[column]));
        return colValue;
      }
      const before = model.getObjectiveValue();
      const running = valueWith(fractional, 1);
      if (running > before + 1 && valueWith(fractional, 0) > running) model.changeColBounds(fractional, 1, 1);
    }
    return undefined;
  }

  /** All objectives in one sum, which keeps their order only roughly. The priorities share one step, and so do a goal's ranks. */
  private weightedSum(): { terms: Terms; gap: number } {
    const { criteria, ofFlow } = this.state;
    const main = [...this.program.objectives.keys()].filter((index) => !criteria[index].isHeuristic);
    const steps = [...new Set(main.map((index) => criteria[index].name))];
    const base = Math.min(DIVE.weight, MOST_COST ** (1 / steps.length));
    const scaleOf = (index: number): number =>
      Math.min(1, DIVE.mostCost / largestCost(this.program.objectives[index].terms));
    const terms = steps.flatMap((step, position) => {
      const parts = main.filter((index) => criteria[index].name === step);
      return parts.flatMap((index, k) => {
        const weight = base ** (steps.length - 1 - position) * scaleOf(index) * (1 - k / parts.length);
        return this.program.objectives[index].terms.map(([column, cost]): Terms[0] => [column, weight * Number(cost)]);
      });
    });
    const last = main[main.length - 1];
    return { terms, gap: Math.max(CLOSED_GAP, DIVE.gap * scaleOf(last) * Math.abs(Number(ofFlow[last]))) };
  }

  /**
   * A diving heuristic. It looks for a solution that is good in all objectives at once, long before the stages reach
   * the later ones.
   */
  private dive(running?: number[]): void {
    const { model } = this;
    const { most, isWhole, indicators } = this.program;
    const { terms, gap } = this.weightedSum();
    const costs = this.setCosts(terms);
    for (const column of indicators) if (running) model.changeColBounds(column, running[column], running[column]);
    this.setIntegrality(isWhole.map(() => false));
    const linear = this.fixIndicators();
    this.setIntegrality(isWhole);
    model.options.set({ mip_abs_gap: gap, mip_max_nodes: DIVE.nodes });
    const isIndicator = new Set(indicators);
    const offers = [...most.keys()].filter((column) => isWhole[column] && !isIndicator.has(column));
    for (const [round, freed] of DIVE.freed.entries()) {
      if (!linear || this.clock.isLate()) break;
      const best = round > 0 ? this.bestSolution() : undefined;
      for (const column of offers) {
        const isFree =
          scramble(round + scramble(column >> DIVE.runBits)) / 2 ** 32 < freed || (most[column] > 1 && !costs[column]);
        const held = Math.floor(Math.min(linear[column] + TOLERANCE.usual, best?.[column] ?? Infinity));
        model.changeColBounds(column, isFree ? 0 : held, most[column]);
      }
      if (best) model.setSolution({ colValue: best });
      this.run();
    }
    model.options.set({ mip_abs_gap: CLOSED_GAP, mip_max_nodes: MAX_INT32 });
    for (const column of [...indicators, ...offers]) model.changeColBounds(column, 0, most[column]);
  }

  private stages(): Stage[] {
    const { criteria } = this.state;
    const stages: Stage[] = [];
    this.program.objectives.forEach(({ least, most }, index) => {
      const last = stages[stages.length - 1];
      const span = most - least + 1;
      const joins =
        last && last[0].weight * span <= MOST_COST && criteria[index].isHeuristic === criteria[index - 1].isHeuristic;
      const isSmall =
        joins &&
        last.every((part) => largestCost(this.program.objectives[part.index].terms) * part.weight * span <= MOST_COST);
      if (isSmall)
        stages[stages.length - 1] = [
          ...last.map((part) => ({ ...part, weight: part.weight * span })),
          { index, weight: 1 },
        ];
      else stages.push([{ index, weight: 1 }]);
    });
    return stages;
  }

  /** Splits a lower bound on the stage's weighted sum into a lower bound for each of its objectives. */
  private raiseBounds(stage: Stage, bound: number): void {
    const { objectives } = this.program;
    const { state } = this;
    let left = stage.reduce((rest, { index, weight }) => rest - weight * objectives[index].least, bound);
    for (const { index, weight } of state.findings.places ? stage : []) {
      state.raiseBound(index, objectives[index].least + Math.floor(left / weight));
      left -= weight * (Number(state.values[index]) - objectives[index].least);
    }
  }

  private solveStage(stage: Stage): Outcome {
    const { state } = this;
    const termsOf = (index: number, weight = 1): Terms =>
      this.program.objectives[index].terms.map(([column, cost]) => [column, weight * Number(cost)]);
    const isProved = state.findings.places && stage.every(({ index }) => state.slack(index) <= 0);
    const outcome = isProved
      ? "optimal"
      : this.minimise(
          stage.flatMap(({ index, weight }) => termsOf(index, weight)),
          (bound) => this.raiseBounds(stage, bound),
        );
    if (outcome !== "optimal") return outcome;
    if (!state.findings.places) return "stopped";
    for (const { index } of stage) {
      state.raiseBound(index, state.values[index]);
      this.addUpperBound(termsOf(index), Number(state.values[index]));
    }
    return outcome;
  }

  /**
   * Minimises an objective with large costs exactly, from their first digits to their last. The best solution may exceed
   * the least sum of the digits so far, but by less than its number of places. That excess is carried to the next digit.
   */
  private solveByDigits(index: number): Outcome {
    const { state, model, program } = this;
    const { terms } = program.objectives[index];
    const mostExcess = -program.objectives[0].least;
    let unit: Int = 1;
    while (multiply(unit, BASE) <= largestCost(terms)) unit = multiply(unit, BASE);
    let settled: Int = 0;
    for (let carried: Terms = []; ; unit = quotient(unit, BASE)) {
      const place = unit;
      const digitOf = (cost: Int): number => Number((BigInt(cost) / BigInt(place)) % BigInt(BASE));
      const digits: Terms = [...carried, ...terms.map(([column, cost]): Terms[0] => [column, digitOf(cost)])].filter(
        ([, digit]) => digit > 0,
      );
      const outcome = this.minimise(digits, (bound) => state.raiseBound(index, add(settled, multiply(bound, place))));
      if (outcome !== "optimal") return outcome;
      const least = sumOf(digits, model.getSolution().colValue.map(Math.round));
      settled = add(settled, multiply(least, place));
      state.raiseBound(index, settled);
      if (place === 1) {
        this.addUpperBound(digits, least);
        return state.findings.places && subtract(state.values[index], settled) === 0 ? outcome : "stopped";
      }
      const excess = program.most.length + this.excesses.push({ terms: digits, least }) - 1;
      model.addVar(0, mostExcess);
      model.changeColsIntegrality({ kind: "range", from: excess, to: excess }, [
        this.highs.constants.variableType.integer,
      ]);
      this.addUpperBound([...digits, [excess, -1]], least);
      carried = [[excess, BASE]];
    }
  }

  /** Returns a few rules that cannot all hold, if there is no solution. */
  solve(): NamedRule[] | undefined {
    const { state, program } = this;
    const { findings } = state;
    const isOpen = (): boolean => program.most.length > LEAST_FOR_DIVE && (!findings.places || state.gap().atMost > 0);
    program.objectives.forEach(({ least }, index) => Number.isSafeInteger(least) && state.raiseBound(index, least));
    if (isOpen() && findings.places && program.indicators.length > 0) this.dive(this.bestSolution());
    if (isOpen()) this.dive();
    for (const stage of this.stages()) {
      const [{ index }] = stage;
      if (state.criteria[index].isHeuristic) {
        findings.isFinished = true;
        this.model.options.set("mip_max_nodes", HEURISTIC_NODES);
      }
      const isLarge = largestCost(program.objectives[index].terms) > MOST_COST;
      const outcome = isLarge ? this.solveByDigits(index) : this.solveStage(stage);
      if (outcome === "infeasible" && !findings.places) return this.smallConflict();
      if (outcome !== "optimal") return undefined;
    }
    findings.isFinished = true;
    return undefined;
  }

  close(): void {
    this.model.dispose();
  }
}

/** Improves the incumbent and the bounds. Returns a few rules that cannot all hold, if there is no solution. */
export function search(
  highs: Highs,
  formulation: Formulation,
  state: SearchState,
  clock: Clock,
): NamedRule[] | undefined {
  const running = new Search(highs, formulation, state, clock);
  try {
    return running.solve();
  } finally {
    running.close();
  }
}
