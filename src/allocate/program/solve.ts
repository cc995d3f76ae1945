// The flow first, and the integer program only if the flow breaks a rule.
import { TimeLimitError } from "../../core/errors.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { type AllocateReport, infeasible, named, reportOf } from "../flow/report.js";
import { type Relaxed, solveByFlow } from "../flow/solve.js";
import type { Allocation } from "../model/allocation.js";
import { obeysRules } from "../model/ledger.js";
import type { Conflict } from "../model/result.js";
import { type Demand, Formulation } from "./formulate.js";
import { searchHere } from "./in-thread.js";
import { type Findings, type Program, type Searcher, matchedCount, valueOf } from "./program.js";
import { evenOut, startFrom } from "./repair.js";

const SEARCH_SECONDS = 60;

export interface SearchSettings {
  searchSeconds?: number;
  /** Whoever can stop a search gives a way to run it. */
  searcher?: Searcher;
}

function conflictOf({ people, options, teams }: Allocation, demands: Demand[]): Conflict {
  const sessions = new Set(demands.flatMap(({ session }) => session ?? []));
  const involvesTeams =
    teams.length > 0 && demands.some(({ rule, people: party }) => rule === "minimums" || party.length > 1);
  return {
    rules: [...new Set(demands.map(({ rule }) => rule)), ...(involvesTeams ? ["keeping teams together"] : [])],
    people: [...new Set(demands.flatMap((demand) => demand.people))].map((person) => people[person].name),
    sessions: [...sessions].map((session) => named(options[session])),
  };
}

function gapOf(program: Program, best: number[], { bounds }: Findings): { step: string; atMost: number } {
  const matched = matchedCount(program, best);
  const gaps = program.objectives.map((objective, k) => ({
    step: objective.name,
    atMost: objective.isRough
      ? 0
      : valueOf(objective, best) - Math.max(bounds[k], k <= matched ? Math.ceil(objective.ofFlow - 1e-6) : -Infinity),
  }));
  return gaps.find(({ atMost }) => atMost > 0) ?? { ...gaps[0], atMost: 0 };
}

function boundedBy(
  { people, options, choices }: Allocation,
  { places, certificate }: Relaxed,
): AllocateReport["certificate"] {
  const used = [...places.keys()].filter((k) => places[k] > 0);
  return {
    ...certificate,
    loadPotentials: undefined,
    sizePotentials: undefined,
    flow: used.map((k) => ({
      person: people[choices.person[k]].name,
      ...named(options[choices.option[k]]),
      units: places[k],
    })),
    bound: {
      places: used.reduce((sum, k) => sum + places[k], 0),
      total: used.reduce((sum, k) => sum + places[k] * choices.rank[k], 0),
    },
  };
}

async function solveBySearch(
  allocation: Allocation & SearchSettings,
  relaxed: Relaxed,
  monitor: ProgressMonitor,
): Promise<AllocateReport> {
  const { searchSeconds = SEARCH_SECONDS, searcher = searchHere() } = allocation;
  const tick = (): void => monitor("searching");
  const formulation = new Formulation(allocation, relaxed.places);
  const { program } = formulation;
  const start = startFrom(allocation, relaxed.places, tick);
  program.start = start && formulation.encode(start);
  const findings = await searcher(program, searchSeconds, tick);
  const { best = program.start, conflict, isFinished } = findings;
  if (conflict)
    return infeasible(allocation, {
      proof: "search",
      conflict: conflictOf(
        allocation,
        conflict.map((rule) => formulation.demands[rule]),
      ),
    });
  if (!best)
    throw Object.assign(new TimeLimitError(1000 * searchSeconds), {
      message: "the search was stopped before it found an allocation that obeys every rule",
    });
  const places = evenOut(allocation, formulation.decode(best));
  if (!obeysRules(allocation, places)) throw new Error("the search gave an allocation that breaks a rule");
  const proof = isFinished
    ? { proof: "search" as const }
    : { proof: "stopped" as const, gap: gapOf(program, best, findings) };
  return reportOf(allocation, places, { ...boundedBy(allocation, relaxed), ...proof }, monitor);
}

export async function solve(
  allocation: Allocation & SearchSettings,
  monitor: ProgressMonitor,
): Promise<AllocateReport> {
  const found = solveByFlow(allocation, monitor);
  return "answer" in found ? found : solveBySearch(allocation, found, monitor);
}
