// Solves a program with HiGHS, one group of objectives after another.
import type { Highs, Model } from "highs";
import { MAX_INT32 } from "../../core/limits.js";
import { scramble } from "../../core/random.js";
import { type Findings, type Objective, type Program, matchedCount, valueOf } from "./program.js";

/** Objectives are weighed into one while the weights stay this far inside HiGHS's tolerances. */
const MOST_WEIGHT = 1e5;
/** Values are whole, so a gap below 1 is none. */
const CLOSED_GAP = 0.99;
/** A program with fewer variables is solved outright sooner. */
const LEAST_FOR_DIVE = 1000;
/** With this rule, the presolve of HiGHS 1.15 loops for ever on some programs. Small ones do without any presolve. */
const PARALLEL_ROWS_RULE = 1 << 13;
const TOLERANCE = 1e-6;
/** A rough objective gets this many nodes, which unlike seconds are the same on every machine. */
const ROUGH_NODES = 200;

/**
 * The dive weighs each objective `weight` times above the next, within MOST_WEIGHT. It holds the places that the linear
 * program gives whole, but for a share that is `freed` in each round, in runs of neighbouring variables.
 */
const DIVE = { weight: 30, gap: 0.002, nodes: 50, freed: [0, 0.2, 0.4], runBits: 5 };

/** Objectives as one sum, in which each outweighs all that follow it. */
interface Stage extends Objective {
  parts: { index: number; weight: number }[];
}

function stagesOf({ objectives, most }: Program): Stage[] {
  const groups: Stage["parts"][] = [];
  objectives.forEach(({ least, most: greatest, isRough }, index) => {
    const [last, span] = [groups[groups.length - 1], greatest - least + 1];
    if (!last || last[0].weight * span > MOST_WEIGHT || isRough !== objectives[index - 1].isRough)
      groups.push([{ index, weight: 1 }]);
    else
      groups[groups.length - 1] = [
        ...last.map((part) => ({ ...part, weight: part.weight * span })),
        { index, weight: 1 },
      ];
  });
  return groups.map((parts) => {
    const weighed = (value: (objective: Objective) => number): number =>
      parts.reduce((sum, { index, weight }) => sum + weight * value(objectives[index]), 0);
    return {
      ...objectives[parts[0].index],
      costs: most.map((_, column) => weighed(({ costs }) => costs[column] ?? 0)),
      least: weighed(({ least }) => least),
      parts,
    };
  });
}

function load(highs: Highs, { most, isWhole, rows }: Program): Model {
  const starts = [0];
  for (const { columns } of rows) starts.push(starts[starts.length - 1] + columns.length);
  const size = { numCols: most.length, numRows: rows.length };
  const { integer, continuous } = highs.constants.variableType;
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
      indices: rows.flatMap(({ columns }) => columns),
      values: rows.flatMap(({ factors }) => factors),
    },
    integrality: isWhole.map((whole) => (whole ? integer : continuous)),
  });
  model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: CLOSED_GAP });
  model.options.set({
    presolve: most.length > LEAST_FOR_DIVE ? "choose" : "off",
    presolve_rule_off: PARALLEL_ROWS_RULE,
  });
  return model;
}

class Search {
  readonly findings: Findings;
  private readonly model: Model;
  private readonly deadline: number;
  private failure: { error: unknown } | undefined;
  private isStopped = false;

  constructor(
    private readonly highs: Highs,
    private readonly program: Program,
    seconds: number,
    private readonly watch: (findings: Findings, isNew: boolean) => boolean | void,
  ) {
    this.deadline = Date.now() + 1000 * seconds;
    this.findings = { best: program.start, bounds: program.objectives.map(({ least }) => least), isFinished: false };
    this.model = load(highs, program);
  }

  /** An error must not pass through HiGHS, so it waits until the run has ended. */
  private report(isNew: boolean): void {
    try {
      if (this.watch(this.findings, isNew)) this.isStopped = true;
    } catch (error) {
      this.failure = { error };
      this.isStopped = true;
    }
  }

  private accept(values: ArrayLike<number>): void {
    const [solution, { best }] = [
      Array.from(values, (value, column) => (this.program.isWhole[column] ? Math.round(value) : value)),
      this.findings,
    ];
    const differences =
      best && this.program.objectives.map((objective) => valueOf(objective, solution) - valueOf(objective, best));
    if (differences && (differences.find(Boolean) ?? 0) >= 0) return;
    this.findings.best = solution;
    this.report(true);
  }

  /** Reads each objective's bound off the stage's, digit by digit. */
  private raiseBounds({ parts, least }: Stage, bound: number): void {
    const { objectives } = this.program;
    const { best, bounds } = this.findings;
    let left = Math.ceil(bound - TOLERANCE) - least;
    for (const { index, weight } of best && Number.isFinite(left) ? parts : []) {
      bounds[index] = Math.max(bounds[index], objectives[index].least + Math.floor(left / weight));
      left -= weight * (valueOf(objectives[index], best as number[]) - objectives[index].least);
    }
  }

  private run(stage?: Stage): "optimal" | "infeasible" | "stopped" {
    const { model, highs } = this;
    const { callbackType, modelStatus } = highs.constants;
    if (this.isStopped || Date.now() >= this.deadline) return "stopped";
    model.zeroAllClocks();
    model.options.set("time_limit", Math.min(1e9, (this.deadline - Date.now()) / 1000 + 0.001));
    model.run({
      [callbackType.mipImprovingSolution]: ({ data }) =>
        void (!this.findings.conflict && data.mip_solution && this.accept(data.mip_solution)),
      [callbackType.mipInterrupt]: (event) => {
        if (stage) this.raiseBounds(stage, event.data.mip_dual_bound ?? -Infinity);
        this.report(false);
        if (this.isStopped) event.interrupt();
      },
    });
    if (this.failure) throw this.failure.error;
    const status = model.getModelStatus();
    return status === modelStatus.optimal ? "optimal" : status === modelStatus.infeasible ? "infeasible" : "stopped";
  }

  private setCosts(costs: number[]): void {
    this.model.changeColsCost({ kind: "range", from: 0, to: costs.length - 1 }, costs);
  }

  /** Drops rules, many at a time and then fewer, as long as there is still no solution. */
  private smallConflict(): number[] {
    const {
      model,
      program: { rows, most },
      highs: { infinity },
    } = this;
    this.findings.conflict = [];
    this.setCosts(most.map(() => 0));
    const isImpossible = (rules: Set<number>): boolean => {
      rows.forEach(({ rule, least, most: greatest }, row) => {
        if (rule !== undefined)
          model.changeRowBounds(
            row,
            rules.has(rule) ? Math.max(least, -infinity) : -infinity,
            rules.has(rule) ? Math.min(greatest, infinity) : infinity,
          );
      });
      return this.run() === "infeasible";
    };
    let needed = [...new Set(rows.flatMap(({ rule }) => rule ?? []))];
    for (let size = 2 ** Math.floor(Math.log2(needed.length)); size >= 1; size /= 2) {
      for (let at = 0; at < needed.length;) {
        const fewer = [...needed.slice(0, at), ...needed.slice(at + size)];
        if (isImpossible(new Set(fewer))) needed = fewer;
        else at += size;
      }
    }
    return needed;
  }

  private setWholeness(isWhole: boolean[]): void {
    const { integer, continuous } = this.highs.constants.variableType;
    this.model.changeColsIntegrality(
      { kind: "range", from: 0, to: isWhole.length - 1 },
      isWhole.map((whole) => (whole ? integer : continuous)),
    );
  }

  /** Settles which sessions run. Each that the linear program leaves in doubt is tried both ways. Returns its last solution. */
  private settleSwitches(): Float64Array | undefined {
    const {
      model,
      program: { switches },
    } = this;
    const valueWith = (column: number, value: number): number => {
      model.changeColBounds(column, value, value);
      return this.run() === "optimal" ? model.getObjectiveValue() : Infinity;
    };
    while (this.run() === "optimal") {
      const { colValue } = model.getSolution();
      const [doubtful] = switches
        .filter((column) => colValue[column] > TOLERANCE && colValue[column] < 1 - TOLERANCE)
        .sort((a, b) => colValue[b] - colValue[a]);
      if (doubtful === undefined) {
        for (const column of switches)
          model.changeColBounds(column, Math.round(colValue[column]), Math.round(colValue[column]));
        return colValue;
      }
      const before = model.getObjectiveValue();
      const running = valueWith(doubtful, 1);
      if (running > before + 1 && valueWith(doubtful, 0) > running) model.changeColBounds(doubtful, 1, 1);
    }
    return undefined;
  }

  /** Looks for a solution that is good in all objectives at once, long before the stages would come to the later ones. */
  private dive(): void {
    const {
      model,
      program: { objectives, most, isWhole, switches },
    } = this;
    const main = objectives.filter(({ isRough }) => !isRough);
    const base = Math.min(DIVE.weight, MOST_WEIGHT ** (1 / main.length));
    const costs = most.map((_, column) =>
      main.reduce((sum, objective) => sum * base + (objective.costs[column] ?? 0), 0),
    );
    this.setCosts(costs);
    this.setWholeness(isWhole.map(() => false));
    const linear = this.settleSwitches();
    this.setWholeness(isWhole);
    model.options.set({
      mip_abs_gap: Math.max(CLOSED_GAP, DIVE.gap * Math.abs(main[main.length - 1].ofFlow)),
      mip_max_nodes: DIVE.nodes,
    });
    const offers = [...most.keys()].filter((column) => isWhole[column] && !switches.includes(column));
    for (const [round, freed] of linear ? DIVE.freed.entries() : []) {
      const { best } = this.findings;
      const held = (column: number): number =>
        Math.floor(Math.min((linear?.[column] ?? 0) + TOLERANCE, round > 0 && best ? best[column] : Infinity));
      for (const column of offers)
        model.changeColBounds(
          column,
          scramble(round + scramble(column >> DIVE.runBits)) / 2 ** 32 < freed || (most[column] > 1 && !costs[column])
            ? 0
            : held(column),
          most[column],
        );
      if (round > 0 && best) model.setSolution({ colValue: best });
      this.run();
    }
    model.options.set({ mip_abs_gap: CLOSED_GAP, mip_max_nodes: MAX_INT32 });
    for (const column of [...switches, ...offers]) model.changeColBounds(column, 0, most[column]);
  }

  solve(): void {
    const { model, findings, program } = this;
    if (program.most.length > LEAST_FOR_DIVE) this.dive();
    for (const stage of stagesOf(program)) {
      if (stage.isRough) {
        findings.isFinished = true;
        model.options.set("mip_max_nodes", ROUGH_NODES);
      }
      this.setCosts(stage.costs);
      if (findings.best) model.setSolution({ colValue: findings.best });
      const isProved =
        findings.best && matchedCount(program, findings.best) > stage.parts[stage.parts.length - 1].index;
      const outcome = isProved ? "optimal" : this.run(stage);
      if (outcome === "infeasible" && !findings.best) findings.conflict = this.smallConflict();
      if (outcome !== "optimal") return;
      if (!isProved) this.accept(model.getSolution().colValue);
      for (const { index } of stage.parts) {
        const { costs } = program.objectives[index];
        findings.bounds[index] = valueOf(program.objectives[index], findings.best as number[]);
        const indices = program.most.map((_, column) => column).filter((column) => costs[column]);
        model.addRow(-this.highs.infinity, findings.bounds[index], {
          indices,
          values: indices.map((column) => costs[column]),
        });
      }
      this.report(true);
    }
    findings.isFinished = true;
  }

  close(): void {
    this.model.dispose();
  }
}

/** `watch` sees the findings now and then, and stops the search by returning true. */
export function search(
  highs: Highs,
  program: Program,
  seconds: number,
  watch: (findings: Findings, isNew: boolean) => boolean | void,
): Findings {
  const running = new Search(highs, program, seconds, watch);
  try {
    running.solve();
    return running.findings;
  } finally {
    running.close();
  }
}
