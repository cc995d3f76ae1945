// The flow first, and a search only if the flow breaks a rule.
import { InputError, TimeLimitError } from "../../core/errors.js";
import { subtract } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { type AllocateReport, infeasible, named, reportOf } from "../flow/report.js";
import { placesFrom, restore } from "../flow/restore.js";
import { type Relaxed, solveByFlow } from "../flow/solve.js";
import type { Allocation, Published } from "../model/allocation.js";
import { toAllocation } from "../model/instance.js";
import { obeysRules } from "../model/ledger.js";
import type { Placement, StoredResult } from "../model/result.js";
import { criteriaOf, valueOf } from "./criteria.js";
import type { Searcher } from "./program.js";
import { SearchState } from "./search-state.js";
import { Starts } from "./start.js";

export const SEARCH_SECONDS = 60;
/** Past this many places, the least tolerance that HiGHS takes would not tell one unit from none. */
const MOST_PLACES = 1e9;
/** Sharing evenly takes a variable for each unit. */
const MOST_SHARED = 200_000;

export interface SearchSettings {
  /** For all that follows the flow. */
  searchSeconds?: number;

  /** A result that has been checked, and is shown again in place of any solve. */
  stored?: StoredResult;
  /** The placements of an earlier search, to go on from. */
  start?: Placement[];
}

class NothingFound extends TimeLimitError {
  override message = "the search was stopped before it found an allocation that obeys every rule";
}

/** The places of each choice that the published result gives. */
function publishedPlaces({ options, choices }: Allocation): Float64Array {
  const { session, option } = choices.published as Published;
  return Float64Array.from(choices.option, (own, k) => session[k] * option[k] * options[own].length);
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

function validateSize({ people, share }: Allocation): void {
  const needs = people.reduce((sum, { need }) => sum + need, 0);
  if (needs > MOST_PLACES)
    throw new InputError(`these rules need a search, which takes at most ${MOST_PLACES} units; count in larger ones`, {
      path: "people",
    });
  if (share && needs > MOST_SHARED && needs > people.length)
    throw new InputError(`with these rules, at most ${MOST_SHARED} units can be shared evenly`, { path: "share" });
}

/** The model alone, which can be sent to another thread. */
function plainModel(problem: Allocation): Allocation {
  const { people, options, groups, choices, oneOf, mixes, teams, mayCancel, spread, share, goal, seed, placeEveryone } =
    problem;
  const rules = { oneOf, mixes, teams, mayCancel, spread, share, goal, seed, placeEveryone };
  return {
    people,
    options,
    groups,
    choices,
    ...rules,
    ruledOut: [],
    unreturned: [],
    given: { input: { people: [], options: [] } },
  };
}

async function solveBySearch(
  problem: Allocation & SearchSettings,
  relaxed: Relaxed,
  monitor: ProgressMonitor,
  searcher: Searcher,
  end?: number,
): Promise<AllocateReport> {
  const { searchSeconds = SEARCH_SECONDS, start } = problem;
  const deadline = end ?? Date.now() + 1000 * searchSeconds;
  validateSize(problem);
  const state = new SearchState(problem, relaxed.places);
  const { findings } = state;
  if (start) state.offer(placesFrom(problem, start));
  new Starts(state).offerQuickly();
  const job = { allocation: plainModel(problem), flow: relaxed.places, findings, deadline };
  if (Date.now() < deadline) state.adopt(await searcher(job, () => monitor("searching")));
  if (findings.conflict) return infeasible(problem, { proof: "search", conflict: findings.conflict });
  if (!findings.places) throw new NothingFound(1000 * searchSeconds);
  const proof = findings.isFinished ? { proof: "search" as const } : { proof: "stopped" as const, gap: state.gap() };
  return reportOf(problem, findings.places, { ...boundedBy(problem, relaxed), ...proof }, monitor);
}

async function solveAsGiven(
  problem: Allocation & SearchSettings,
  monitor: ProgressMonitor,
  searcher: Searcher,
  deadline?: number,
): Promise<AllocateReport> {
  const found = solveByFlow(problem, monitor);
  return "answer" in found ? found : solveBySearch(problem, found, monitor, searcher, deadline);
}

/** Whether these places are more than the others, or as many and better by priority. */
function givesMore(allocation: Allocation, places: Float64Array, others: Float64Array): boolean {
  const gains = criteriaOf(allocation)
    .filter(({ name }) => name === "places" || name === "priority")
    .map((criterion) => subtract(valueOf(allocation, criterion, others), valueOf(allocation, criterion, places)));
  return (gains.find(Boolean) ?? 0) > 0;
}

/**
 * Leftover places are given last, so the chosen places meet the minimums and the spread alone. A revision has the
 * published leftovers among its pairs, where they may meet a minimum and so free someone for one more place. No change
 * demands that move. So published places that still obey every rule all stay, unless the chosen places can be bettered
 * as the first solve counts them, without any leftover. Where a flow expresses every rule, the two counts never differ.
 */
async function withoutNeedlessMoves(
  problem: Allocation,
  report: AllocateReport,
  monitor: ProgressMonitor,
  solveAnother: (other: Allocation) => Promise<AllocateReport>,
): Promise<AllocateReport> {
  const { input, scores } = problem.given;
  if (!problem.placeEveryone || !report.solution.moved?.length || report.flow) return report;
  const published = publishedPlaces(problem);
  if (report.certificate.proof === "stopped" || !obeysRules(problem, published)) return report;
  const { certificate, solution } = report;
  const bounded = certificate.bound
    ? certificate
    : boundedBy(problem, { certificate, places: placesFrom(problem, solution.placements) });
  const unmoved = reportOf(problem, published, { ...bounded, proof: "search" }, monitor);
  if (unmoved.solution.moved?.length) return report;
  const chosenOnly = toAllocation({ ...input, placeEveryone: false }, scores);
  const best = await solveAnother(chosenOnly);
  if (best.answer === "INFEASIBLE" || best.certificate.proof === "stopped") return report;
  const isDemanded = givesMore(
    chosenOnly,
    placesFrom(chosenOnly, best.solution.placements),
    publishedPlaces(chosenOnly),
  );
  return isDemanded ? report : unmoved;
}

export async function solve(
  problem: Allocation & SearchSettings,
  monitor: ProgressMonitor,
  searcher: Searcher,
): Promise<AllocateReport> {
  if (problem.stored) return restore(problem, problem.stored);
  const { searchSeconds = SEARCH_SECONDS } = problem;
  const deadline = Date.now() + 1000 * searchSeconds;
  const report = await solveAsGiven(problem, monitor, searcher);
  return withoutNeedlessMoves(problem, report, monitor, (other) =>
    solveAsGiven(other, monitor, searcher, deadline),
  ).catch((error) => (error instanceof NothingFound ? report : Promise.reject(error as Error)));
}
