// What the table of answers gives.
import type { TablePlan } from "../../formats/tables/plan.js";
import { Table } from "../../formats/tables/table.js";
import type { Row } from "../../formats/tables/cells.js";
import type { Pick } from "./picks.js";
import type { Identity, PersonColumns } from "./identity.js";

export interface Answer extends Identity {
  rows: Row[];
  picks: Pick[];
  /** The options that the person may not have. */
  conflicts?: number[];
}

export const TRAITS = ["places", "units", "priority", "fixed", "forbidden"] as const;
export type Trait = (typeof TRAITS)[number];

export interface Answers {
  table: Table;
  plan: TablePlan;
  who: PersonColumns;
  people: Answer[];
  /** The column of each, or -1. */
  traits: Record<Trait, number>;
  isScored: boolean;
}
