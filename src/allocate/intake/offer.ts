// The options as the organiser has edited them on the page: a table whose rows have ids.
import * as v from "valibot";
import type { IdentifiedSession } from "./ids.js";

/** Further columns, such as a group or who may come, follow these. */
export const OFFER_HEADINGS = ["Option", "Slot", "Capacity", "Minimum"];
export const TYPED_OPTIONS = "the typed options";

const RENAMINGS = v.array(v.strictTuple([v.string(), v.string()]));

export const OFFER = v.pipe(
  v.strictObject({
    headings: v.pipe(v.array(v.string()), v.minLength(OFFER_HEADINGS.length, "the standard headings")),
    sessions: v.array(v.strictObject({ id: v.string(), cells: v.array(v.string()) })),
    /** How many sessions were added on the page. It numbers their ids, which are never used twice. */
    addedCount: v.number(),
    /** Every earlier name of an option, oldest first, with its present one. */
    formerOptions: RENAMINGS,
    /** The first name of each slot that has another now. */
    formerSlots: RENAMINGS,
  }),
  v.check(
    ({ headings, sessions }) => sessions.every(({ cells }) => cells.length === headings.length),
    "a cell under each heading",
  ),
);

export type Offer = v.InferOutput<typeof OFFER>;

export function slotsIn(cell: string): string[] {
  return cell.split(";").flatMap((slot) => slot.trim() || []);
}

export function sessionsOf(offer: Offer | undefined): IdentifiedSession[] {
  return offer?.sessions.map(({ id, cells: [option, slots] }) => ({ id, option, slots: slotsIn(slots) })) ?? [];
}

/** To the reader, the offer is a table of options like any other. */
export function offerFile({ headings, sessions }: Offer): { name: string; bytes: Uint8Array } {
  const rows = [headings, ...sessions.map(({ cells }) => cells)];
  const lines = rows.map((cells) => cells.map((cell) => `"${cell.replace(/"/g, '""')}"`).join(","));
  return { name: TYPED_OPTIONS, bytes: new TextEncoder().encode(`${lines.join("\n")}\n`) };
}
