// A form may ask for choices once per slot: "Morning [1st]", "Afternoon [1st]".
import { quote } from "../../core/errors.js";
import { addToList } from "../../core/groups.js";
import { capitalised, listed } from "../../core/words.js";
import type { Row } from "../../formats/tables/cells.js";
import { Spellings } from "../../formats/tables/names.js";
import { columnWith } from "../../formats/tables/plan.js";
import { plainWords, says } from "../../formats/tables/vocabulary.js";
import type { OptionInput } from "../model/input.js";
import type { Answer, Answers } from "./answer.js";
import type { Catalogue } from "./catalogue.js";
import type { Evidence } from "./evidence.js";
import type { AllocateSettings } from "./options.js";
import type { Pick } from "./picks.js";
import { withoutRank } from "./ranks.js";
import { HEADINGS } from "./vocabulary.js";

/** The one slot that a list is named after: "Mon" for "Monday's workshop". */
function nameIn(slots: string[], list: string): string | undefined {
  const words = (text: string): string => ` ${plainWords(text).replace(/[^\p{L}\p{N}]+/gu, " ")} `;
  const tests = [
    (slot: string) => words(list) === words(slot),
    (slot: string) => words(list).includes(words(slot)),
    (slot: string) =>
      /\p{L}{3}$/u.test(slot) &&
      (words(list).includes(words(slot).trimEnd()) || words(slot).startsWith(words(list).trimEnd())),
  ];
  const found = tests.map((test) => slots.filter(test)).find(({ length }) => length > 0);
  return found?.length === 1 ? found[0] : undefined;
}

/** The form knows a slot by its first name. */
function slotNamed({ slots, formerSlots }: Catalogue, list: string): string | undefined {
  return formerSlots.get(nameIn([...formerSlots.keys()], list) ?? "") ?? nameIn(slots.list, list);
}

/** Puts each column into its list, if they fall into several that are plainly slots. `keys` are what may not come twice in a list. */
export function claimLists(evidence: Evidence, columns: number[], keys: unknown[]): boolean {
  const { draft, catalogue, isPerSlot } = evidence;
  const lists = new Map<string, number[]>();
  columns.forEach((column, k) =>
    addToList(lists, evidence.questionOf(column) ?? capitalised(withoutRank(draft.table.heading(column))), k),
  );
  const isSlot = (list: string): boolean =>
    isPerSlot || slotNamed(catalogue, list) !== undefined || says(HEADINGS.slotQuestion, list);
  const isSound = ([list, own]: [string, number[]]): boolean =>
    list !== "" && isSlot(list) && new Set(own.map((k) => keys[k])).size === own.length;
  if (lists.size < 2 || ![...lists].every(isSound)) return false;
  for (const [list, own] of lists) for (const k of own) draft.plan.columns[columns[k]].list = list;
  return true;
}

export interface Lists {
  slotOf: (pick: Pick) => string | undefined;
  /** How many lists a person has. */
  countOf: (answer: Answer) => number;
  options: OptionInput[];
}

/** Gives each list its slot. An option without a slot runs in each list that it is chosen in. */
export function readLists(
  { table, plan, people }: Answers,
  catalogue: Catalogue,
  options: readonly OptionInput[],
  { note }: AllocateSettings,
): Lists | undefined {
  const slotColumn = columnWith(plan, "slot");
  const days = new Spellings();
  const dayOf = ({ cells }: Row): string => days.list[days.add(cells[slotColumn])];
  const listOf = ({ row, column }: Pick): string => (slotColumn < 0 ? (plan.columns[column].list ?? "") : dayOf(row));
  const all =
    slotColumn < 0
      ? plan.columns.flatMap(({ role, list }) => (role === "choices" && list) || [])
      : table.rows.map(dayOf);
  const chosen = new Map(all.map((list) => [list, new Set<string>()]));
  if (chosen.size === 0) return undefined;
  for (const { picks } of people) for (const pick of picks) chosen.get(listOf(pick))?.add(catalogue.list[pick.option]);
  const slotFor = (list: string, names: Set<string>): string => {
    if (catalogue.slots.list.length === 0) return list;
    const runsAll = (slot: string): boolean =>
      [...names].every((name) => options.some((option) => option.name === name && option.slots?.includes(slot)));
    const fitting = catalogue.slots.list.filter(runsAll);
    return (
      slotNamed(catalogue, list) ??
      (fitting.length === 1
        ? fitting[0]
        : table.fail(
            `expected a list that is named after one of the slots ${listed(catalogue.slots.list, quote)}, found ${quote(list)}; rename the one or the other`,
            table.header,
            Math.max(
              slotColumn,
              plan.columns.findIndex((column) => column.list === list),
            ),
          ))
    );
  };
  const slots = new Map([...chosen].map(([list, names]) => [list, slotFor(list, names)]));
  const sessionsOf = (option: OptionInput): OptionInput[] => {
    const own = new Set(
      [...chosen].filter(([, names]) => names.has(option.name)).map(([list]) => slots.get(list) as string),
    );
    return option.slots?.length || own.size === 0 ? [option] : [...own].map((slot) => ({ ...option, slots: [slot] }));
  };
  const asked = new Set(slots.values());
  for (const { name, slots: own = [] } of options) {
    const runsIn = (slot?: string): boolean =>
      options.some((other) => other.name === name && other.slots?.includes(slot ?? ""));
    const [list] = [...chosen].find(([each, names]) => names.has(name) && !runsIn(slots.get(each))) ?? [];
    if (list !== undefined && own.length > 0 && !own.some((slot) => asked.has(slot)))
      table.fail(
        `${quote(name)} is chosen for ${quote(list)}, but runs in ${listed(own, quote)}, which the form does not ask about; give the session the slot ${quote(slots.get(list))}`,
      );
  }
  const repeated = options.filter((option) => sessionsOf(option).length > 1);
  note(
    `There is a list for each of ${listed([...slots.values()])}, and each person needs one place per list.${repeated.length > 0 ? ` Chosen in several lists, so run in each with its full capacity: ${listed(repeated, ({ name }) => name)}.` : ""}`,
  );
  return {
    slotOf: (pick) => slots.get(listOf(pick)),
    countOf: ({ rows }) =>
      new Set(slotColumn < 0 || rows.length === 0 ? slots.values() : rows.map((row) => slots.get(dayOf(row)))).size,
    options: options.flatMap(sessionsOf),
  };
}
