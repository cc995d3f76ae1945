import { marked } from "../../../core/groups.js";
import { subtract, sum } from "../../../core/integers.js";
import { bulleted, capitalised, counted, named } from "../../../core/words.js";
import type { Party } from "./read.js";
import type { PartyReport } from "./shape.js";

export function acceptedTypes({ stock, accepts: { first, items } }: Party, group: number[]): number[] {
  const accepted = new Uint8Array(stock.length);
  for (const professor of group) for (let i = first[professor]; i < first[professor + 1]; i++) accepted[items[i]] = 1;
  return Array.from(marked(accepted));
}

export function reason(party: Party, { certificate }: PartyReport): string {
  const total = sum(party.wants);
  const group = certificate.professors.toList();
  if (group.length === 0) return `Everyone can be served: ${counted(total, "unit")} in all.`;
  const types = acceptedTypes(party, group);
  const wanted = sum(group.map((professor) => party.wants[professor]));
  const stocked = sum(types.map((type) => party.stock[type]));
  const supply =
    types.length === 0
      ? "they accept no beer at all"
      : `the only beer they accept (${named("type", types)}) has ${stocked}`;
  const demand = `${capitalised(named("professor", group))} ${group.length === 1 ? "wants" : "want"} ${counted(wanted, "unit")}`;
  return `${demand}, but ${supply}. At most ${subtract(total, subtract(wanted, stocked))} of ${counted(total, "unit")} can be served.`;
}

export function explain(party: Party, report: PartyReport): string[] {
  const { pours } = report.solution;
  const lines = bulleted(pours.length, (index) => {
    const [professor, type, units] = pours.row(index, 1);
    return `professor ${professor} gets ${counted(units, "unit")} of type ${type}`;
  });
  return [reason(party, report), ...(lines.length > 0 ? ["", "The pours:", ...lines] : [])];
}
