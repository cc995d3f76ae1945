// A whole search, in the thread that calls it: starting heuristics, then HiGHS, then local search for more even sizes.
import type { Highs } from "highs";
import type { Allocation } from "../model/allocation.js";
import type { Conflict } from "../model/result.js";
import { evenOut } from "./even-out.js";
import { type NamedRule, Formulation } from "./formulate.js";
import type { Findings, Job, Searcher } from "./program.js";
import { search } from "./search.js";
import { SearchState } from "./search-state.js";
import { Starts } from "./start.js";

let loading: Promise<Highs> | undefined;

export type HighsBinary = () => Promise<string>;

function loadHighs(binary: HighsBinary): Promise<Highs> {
  loading ??= import("./highs.js").then(async ({ startHighs }) => startHighs(await binary()));
  return loading;
}

function conflictOf({ people, options, teams }: Allocation, namedRules: NamedRule[]): Conflict {
  const sessions = new Set(namedRules.flatMap(({ session }) => session ?? []));
  const involvesTeams =
    teams.length > 0 && namedRules.some(({ rule, people: party }) => rule.includes("minimum") || party.length > 1);
  return {
    rules: [...new Set(namedRules.map(({ rule }) => rule)), ...(involvesTeams ? ["keeping teams together"] : [])],
    people: [...new Set(namedRules.flatMap((namedRule) => namedRule.people))].map((person) => people[person].name),
    sessions: [...sessions].map((session) => ({ option: options[session].name, slots: [...options[session].slots] })),
  };
}

export interface Watch {
  /** Gets the findings whenever they have changed. */
  onUpdate?: (findings: Findings) => void;
  /** Is asked now and then. */
  shouldStop?: () => boolean;
}

export async function runJob(job: Job, binary: HighsBinary, { onUpdate, shouldStop }: Watch): Promise<Findings> {
  const { allocation, flow, deadline } = job;
  const state = new SearchState(allocation, flow, job.findings);
  const { findings } = state;
  const isLate = (): boolean => Boolean(shouldStop?.()) || Date.now() >= deadline;
  const makeEven = (): void => findings.places && state.offer(evenOut(allocation, findings.places, isLate));
  state.onUpdate = () => onUpdate?.(findings);
  new Starts(state).offerThoroughly(isLate);
  makeEven();
  if (isLate()) return findings;
  const formulation = new Formulation(allocation, state.criteria);
  const conflict = search(await loadHighs(binary), formulation, state, { deadline, isLate });
  findings.conflict = conflict && conflictOf(allocation, conflict);
  makeEven();
  return findings;
}

/** Searches in the caller's own thread. */
export function searchHere(binary: HighsBinary, shouldStop: () => boolean = () => false): Searcher {
  return (job, tick) =>
    runJob(job, binary, {
      shouldStop() {
        tick();
        return shouldStop();
      },
    });
}
