// A whole search, in the thread that calls it: starts, then HiGHS, then more even sizes.
import type { Highs } from "highs";
import type { Allocation } from "../model/allocation.js";
import type { Conflict } from "../model/result.js";
import { evenOut } from "./even-out.js";
import { type Demand, Formulation } from "./formulate.js";
import type { Findings, Job, Searcher } from "./program.js";
import { search } from "./search.js";
import { Standing } from "./standing.js";
import { Starts } from "./start.js";

let loading: Promise<Highs> | undefined;

export type HighsBinary = () => Promise<string>;

function loadHighs(binary: HighsBinary): Promise<Highs> {
  loading ??= import("./highs.js").then(async ({ startHighs }) => startHighs(await binary()));
  return loading;
}

function conflictOf({ people, options, teams }: Allocation, demands: Demand[]): Conflict {
  const sessions = new Set(demands.flatMap(({ session }) => session ?? []));
  const involvesTeams =
    teams.length > 0 && demands.some(({ rule, people: party }) => rule.includes("minimum") || party.length > 1);
  return {
    rules: [...new Set(demands.map(({ rule }) => rule)), ...(involvesTeams ? ["keeping teams together"] : [])],
    people: [...new Set(demands.flatMap((demand) => demand.people))].map((person) => people[person].name),
    sessions: [...sessions].map((session) => ({ option: options[session].name, slots: [...options[session].slots] })),
  };
}

export interface Watch {
  /** Gets the findings whenever they have changed. */
  onNews?: (findings: Findings) => void;
  /** Is asked now and then. */
  shouldStop?: () => boolean;
}

export async function runJob(job: Job, binary: HighsBinary, { onNews, shouldStop }: Watch): Promise<Findings> {
  const { allocation, flow, deadline } = job;
  const standing = new Standing(allocation, flow, job.findings);
  const { findings } = standing;
  const isLate = (): boolean => Boolean(shouldStop?.()) || Date.now() >= deadline;
  const makeEven = (): void => findings.places && standing.offer(evenOut(allocation, findings.places, isLate));
  standing.onNews = () => onNews?.(findings);
  new Starts(standing).offerThoroughly(isLate);
  makeEven();
  if (isLate()) return findings;
  const formulation = new Formulation(allocation, standing.criteria);
  const conflict = search(await loadHighs(binary), formulation, standing, { deadline, isLate });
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
