import type { Draft } from "../../../formats/tables/draft.js";
import { exactly } from "../../../formats/tables/vocabulary.js";
import { claimName } from "../identity.js";
import { EXPORTERS, type Exporter } from "./list.js";

/** Gives the columns that have no role yet those of the table's exporter, if it is a known one. */
export function applyExporter(draft: Draft): Exporter | undefined {
  const { table, plan } = draft;
  const fitting = (pattern: string): number[] =>
    table.columns.filter((column) => exactly(pattern).test(draft.wordsOf(column)));
  const exporter = table.header && EXPORTERS.find(({ signs }) => signs.every((sign) => fitting(sign).length > 0));
  if (!exporter) return undefined;
  const { roles: { other, id, time, ...roles } = {}, rest, plan: own = {} } = exporter;
  const free = (pattern: string): number[] => fitting(pattern).filter((column) => draft.free.includes(column));
  // The times are told by their cells too, and so are found as in any table.
  for (const [role, pattern] of Object.entries(roles)) {
    const [column] = pattern.split("|").flatMap(free);
    if (column !== undefined && !draft.has(role)) draft.claim([column], role);
  }
  const [person] = draft.with("person");
  for (const column of id && !draft.given.has(person) ? free(id) : [])
    if (table.tellsApart(column, [person])) claimName(draft, [person, column]);
  for (const pattern of [other, id])
    if (pattern)
      draft.claim(
        free(pattern).filter((column) => !time || !fitting(time).includes(column)),
        "other",
      );
  for (const column of rest && !draft.has(rest) ? draft.free : [])
    draft.claim([column], rest as string, { option: table.heading(column) });
  plan.layout ||= own.layout ?? "";
  if (plan.layout !== own.layout) return exporter;
  if ((plan.marks ?? "scores") === "scores" && own.marks === "bids") plan.marks = "bids";
  plan.marks ??= own.marks;
  if (plan.marks === own.marks) plan.absent = own.absent;
  return exporter;
}
