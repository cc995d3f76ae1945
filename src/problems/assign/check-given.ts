// The checker's own reading of the library's input.
import { refuse } from "../../core/errors.js";
import type { Values } from "../../core/options.js";
import type { Form, Name } from "../../core/shape.js";
import { isList } from "../../verify/claim.js";
import {
  ANY,
  BOUNDED,
  type Kind,
  givenCount,
  givenFields,
  givenList,
  givenNumber,
  givenNumbers,
  givenTuples,
} from "../../verify/given.js";
import { namedEntries, numberedEntries } from "../bipartite/check.js";
import type { ASSIGN_FLAGS, ASSIGN_GOALS, AssignProblem, Costs } from "./shape.js";

const COST: Kind = ["a number, or Infinity to forbid the pair", (value) => value > -Infinity];

function givenCosts(given: unknown, kind: Kind): [Costs, Form] {
  if (Array.isArray(given)) {
    const columnCount = given.length > 0 ? givenList(given[0], "matrix[0]").length : 0;
    const cost = Array.from(given, (row, k) => Array.from(givenNumbers(row, `matrix[${k}]`, kind, columnCount))).flat();
    return [{ rowCount: given.length, columnCount, cost }, {}];
  }
  const input = givenFields(given, "the input");
  if (!("rowCount" in input)) {
    const lists = givenTuples(input.entries, "entries", 3);
    const [layout, form] = namedEntries(input, lists, "entries");
    return [{ ...layout, cost: givenNumbers(lists[2], "entries", kind, undefined, "[2]") }, form];
  }
  const rowCount = givenCount(input.rowCount, "rowCount");
  const columnCount = givenCount(input.columnCount, "columnCount");
  const entries = input.rows || input.columns ? numberedEntries(input) : undefined;
  return [
    {
      rowCount,
      columnCount,
      ...entries,
      cost: givenNumbers(input.cost, "cost", kind, entries?.rows.length ?? rowCount * columnCount),
    },
    { isColumnar: true },
  ];
}

function givenGoal({
  maximize = false,
  partial = false,
  costLimit,
}: Values<typeof ASSIGN_FLAGS>): Pick<AssignProblem, "maximize" | "partial" | "costLimit"> {
  if (costLimit === undefined) return { maximize, partial, costLimit };
  if (costLimit === (maximize ? -Infinity : Infinity)) return { maximize, partial: true, costLimit: undefined };
  if (partial) refuse("the cost limit", "none for a partial assignment", costLimit);
  return { maximize, partial, costLimit: givenNumber(costLimit, "the cost limit", BOUNDED) };
}

const PAIR_COUNT: Kind = [
  "a whole number of 0 or more, or Infinity",
  (value) => value >= 0 && Math.floor(Number(value)) === Number(value),
];

function givenCapacities(given: unknown, path: string, count: number, names: Name[] = []): number[] | undefined {
  if (given === undefined) return undefined;
  let values = given;
  if (typeof given !== "object") values = new Array(count).fill(given);
  else if (given instanceof Map) values = names.map((name) => (given.get(name) as unknown) ?? 1);
  else if (given && !isList(given))
    values = names.map((name) => (Object.hasOwn(given, name) ? (given as Record<Name, unknown>)[name] : 1));
  return Array.from(givenNumbers(values, path, PAIR_COUNT, count), Number);
}

export function givenProblem(input: unknown, asked: Values<typeof ASSIGN_GOALS>): [AssignProblem, Form] {
  const goal = givenGoal(asked);
  const [costs, form] = givenCosts(input, goal.maximize ? ANY : COST);
  const rowCapacity = givenCapacities(asked.rowCapacities, "rowCapacities", costs.rowCount, form.rows);
  const columnCapacity = givenCapacities(asked.columnCapacities, "columnCapacities", costs.columnCount, form.columns);
  return [{ ...costs, ...goal, rowCapacity, columnCapacity }, form];
}
