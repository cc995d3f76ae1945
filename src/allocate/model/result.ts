// What an allocation's result holds.
import type { Decimal, Decimals } from "../../core/numbers.js";

export interface SessionName {
  option: string;
  slots: string[];
}

export interface Placement extends SessionName {
  person: string;
  /** null for a place that the person did not choose. */
  rank: number | null;
  /** How many places it counts as: one for each slot, or the units of stock. */
  units: number;
  /** The person's score for the option, if the table had scores. */
  score?: number;
  /** Marks a place given only because everyone was to be placed. */
  leftover?: true;
}

export interface Solution {
  placements: Placement[];
  /** How many places were given at each rank, first choices first. */
  rankCounts: number[];
  /** Those who got fewer places than they need. */
  unplaced: string[];
  /** With `mayCancel`: the sessions that do not run. */
  cancelled: SessionName[];
  /** The sum of the scores, if the table had scores. */
  totalScore?: Decimal;
  /** When revising: how many published pairs of a person and a session are kept, and the people who lose one. */
  kept?: number;
  moved?: string[];
}

export interface Conflict {
  rules: string[];
  people: string[];
  sessions: SessionName[];
}

/** Nodes are numbered as the people, the sessions, the groups, the source, the sink and the `limits`. */
export interface Certificate<Nodes, Prices> {
  /** "flow": proved best. "search": a finished search found none better. "stopped": the search was stopped. */
  proof?: "flow" | "search" | "stopped";
  sourceSide?: Nodes;
  limits?: ({ person: string; slot: string } | (SessionName & { trait: string; value: string }))[];
  priorityPotentials?: Prices;
  keptPotentials?: Prices;
  keptOptionPotentials?: Prices;
  sharePotentials?: Prices;
  potentials?: Prices[];
  loadPotentials?: Prices;
  sizePotentials?: Prices;
  ranks?: Decimal[];
  /** After a search, the cut and the potentials prove this flow best without the rules that a flow cannot express. */
  flow?: (SessionName & { person: string; units: number })[];
  /** That flow's places, and the sum of its ranks. */
  bound?: { places: number; total: number };
  /** After a stopped search: the first step at which a better allocation may exist, and by how much at most. */
  gap?: { step: string; atMost: number };
  /** If no allocation exists: more is forced into these nodes than can get out. */
  nodes?: Nodes;
  conflict?: Conflict;
}

/** A result as JSON holds it, with nodes that count from 1. */
export interface StoredResult {
  answer: number | "INFEASIBLE";
  solution: Solution;
  certificate: Certificate<number[], Decimals>;
}
