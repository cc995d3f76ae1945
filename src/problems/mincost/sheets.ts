// A plan to hand on: what goes along each route and what that costs, the total, and the stock that is left.
import { type Int, absolute, multiply, subtract, sum } from "../../core/integers.js";
import type { Decimal, Decimals } from "../../core/numbers.js";
import { type Part, type Sheet, currenciesOf, totalRow } from "../../formats/tables/output.js";
import { STOCK_HEADINGS } from "../../formats/tables/vocabulary.js";
import { asDecimal, columnToUnits, placesOf, placesOfAll, toDecimal, toUnits } from "../../input/decimals.js";
import { arcSheet, parts as arcParts, rankedSheet } from "../graph/arc-sheets.js";
import { type Tableau, unsigned } from "../shared/labels.js";
import { cellsByArc } from "../shared/sensitivity.js";
import type { MinCostProblem, MinCostReport } from "./shape.js";

const STOCK = { name: "Leftovers", headings: STOCK_HEADINGS };
const CURVE = { name: "Curve", headings: ["amount", "least cost"] };
const PROFIT_CURVE = ["amount", "greatest profit"];

const mayLeaveStock = ({ surplus, partial, balance }: MinCostProblem): boolean =>
  Boolean(surplus || partial || balance);

export function parts(problem: MinCostProblem): Part[] {
  const part = (name: string, isWritten: unknown, headings: RegExp): Part => ({
    name,
    isWritten: Boolean(isWritten),
    isOurs: ([first]) => headings.test(first.join()),
  });
  return [
    ...arcParts(problem),
    part("Arcs", problem.tableau, /^from,to,(cost|profit),flow,line (cost|profit)/),
    part(STOCK.name, mayLeaveStock(problem) && !problem.tableau, new RegExp(`^${STOCK.headings.join()}(,capacity)?$`)),
    part(CURVE.name, problem.curve, /^amount,(least cost|greatest profit)$/),
  ];
}

/** Sums and products of decimals. Those of a floating result are rounded to what a spreadsheet shows. */
class Arithmetic {
  constructor(private readonly isFloating: boolean) {}

  private shown(units: Int, places: number): Decimal {
    const value = toDecimal(units, places);
    return this.isFloating ? Number(Number(value).toPrecision(15)) : value;
  }

  product(a: Int | string, b: Int | string): Decimal {
    return this.shown(multiply(toUnits(a, placesOf(a)), toUnits(b, placesOf(b))), placesOf(a) + placesOf(b));
  }

  /** The sum of `terms`, less that of `less`. */
  sum(terms: (Int | string)[], less: (Int | string)[] = []): Decimal {
    const places = placesOfAll([terms, less]);
    return this.shown(subtract(sum(columnToUnits(terms, places)), sum(columnToUnits(less, places))), places);
  }
}

/** For each node: its supply or demand, how much of that is met, and the rest. None is negative. */
function balances(
  { from, to, supply }: MinCostProblem,
  flows: Decimals,
  arithmetic: Arithmetic,
): [given: Decimal, met: Decimal, rest: Decimal][] {
  const outflows = Array.from(supply, (): Decimal[] => []);
  const inflows = Array.from(supply, (): Decimal[] => []);
  for (let arc = 0; arc < from.length; arc++) {
    if (flows[arc] === 0) continue;
    outflows[from[arc]].push(flows[arc]);
    inflows[to[arc]].push(flows[arc]);
  }
  return Array.from(supply, (own, node) => {
    const given = asDecimal(absolute(own));
    const met = own < 0 ? arithmetic.sum(inflows[node], outflows[node]) : arithmetic.sum(outflows[node], inflows[node]);
    return [given, met, arithmetic.sum([given], [met])];
  });
}

/** It has the nodes' capacities too, so that the workbook still holds the whole problem when it is solved again. */
function stockSheet(problem: MinCostProblem, flows: Decimals, arithmetic: Arithmetic): Sheet {
  const { supply, names, nodeCapacity } = problem;
  const blank = ["", "", ""];
  const rows = balances(problem, flows, arithmetic).flatMap((cells, node) => {
    const capacity = nodeCapacity?.[node] ?? Infinity;
    if (supply[node] === 0 && capacity === Infinity) return [];
    const row = [
      names?.[node] ?? node + 1,
      ...(supply[node] > 0 ? cells : blank),
      ...(supply[node] < 0 ? cells : blank),
    ];
    return [capacity === Infinity ? row : [...row, asDecimal(capacity)]];
  });
  return { name: STOCK.name, rows: [[...STOCK.headings, ...(nodeCapacity ? ["capacity"] : [])], ...rows] };
}

/** The input's transport table, with the amounts shipped in place of the costs. */
function tableauSheet(
  problem: MinCostProblem,
  { rows, costs, rowsSupply, table, labels }: Tableau,
  flows: Decimals,
  lineCosts: Decimal[],
  total: Decimal,
  arithmetic: Arithmetic,
): Sheet {
  const { from, to, names = [], maximize } = problem;
  const cells = rows.map(() => new Array<Decimal>(costs.length).fill(""));
  const costsOfRow = rows.map((): Decimal[] => []);
  for (let arc = 0; arc < from.length; arc++) {
    const row = Math.min(from[arc], to[arc]);
    cells[row][Math.max(from[arc], to[arc]) - rows.length] = flows[arc];
    costsOfRow[row].push(lineCosts[arc]);
  }
  const ofSuppliers = ["Supply", "Sent", "Left over"];
  const ofCustomers = ["Demand", "Received", "Unmet"];
  const margins = balances(problem, flows, arithmetic);
  const headings = [
    table.heading(labels),
    ...costs.map((column, k) => table.heading(column) || names[rows.length + k]),
    ...(rowsSupply ? ofSuppliers : ofCustomers),
    maximize ? "Profit" : "Cost",
  ];
  return {
    name: "Plan",
    currencies: headings.map((_, column) => (column === headings.length - 1 ? table.currencyOf(costs[0]) : undefined)),
    rows: [
      headings,
      ...cells.map((own, row) => [names[row], ...own, ...margins[row], arithmetic.sum(costsOfRow[row])]),
      ...(rowsSupply ? ofCustomers : ofSuppliers).map((label, k) => [
        label,
        ...margins.slice(rows.length).map((own) => own[k]),
      ]),
      totalRow(headings.length - 1, total),
    ],
  };
}

export function sheets(problem: MinCostProblem, report: MinCostReport): Sheet[] {
  const { capacity, cost, lower, tableau, origin, maximize, undirected } = problem;
  const { answer, errorBound, sensitivity, solution } = report;
  const flows = report.certificate.potentials && solution.flows;
  if (!flows) return [];
  const arithmetic = new Arithmetic(errorBound !== undefined);
  const lineCosts = Array.from(cost, (own, arc) =>
    arithmetic.product(own, undirected ? unsigned(flows[arc]) : flows[arc]),
  );
  const bounds = sensitivity
    ? [sensitivity.worth, sensitivity.costRange.map(([least]) => least), sensitivity.costRange.map(([, most]) => most)]
    : [];
  const more = cellsByArc(sensitivity?.arcs, bounds);
  const price = maximize ? "profit" : "cost";
  const ofSensitivity = [
    `one more unit ${maximize ? "earns" : "saves"}`,
    "plan holds from cost",
    "plan holds up to cost",
  ];
  const headings = ["flow", `line ${price}`, ...(sensitivity ? ofSensitivity : [])];
  const arcs = arcSheet(problem, tableau ? { [price]: cost } : { capacity, cost, lower }, headings, (arc) => [
    flows[arc],
    lineCosts[arc],
    ...more(arc),
  ]);
  const flowColumn = arcs.rows[0].length - headings.length;
  const currency = tableau?.table.currencyOf(tableau.costs[0]) ?? (origin && currenciesOf(origin).find(Boolean));
  const isMoney = (column: number): boolean =>
    column > flowColumn || (tableau !== undefined && column === flowColumn - 1);
  arcs.currencies = arcs.rows[0].map((_, column) => (isMoney(column) ? currency : arcs.currencies?.[column]));
  arcs.rows.push(totalRow(flowColumn + 1, answer));

  const all = tableau ? [tableauSheet(problem, tableau, flows, lineCosts, answer, arithmetic), arcs] : [arcs];
  if (sensitivity) all.push(rankedSheet(arcs, sensitivity.arcs, sensitivity.worth));
  if (mayLeaveStock(problem) && !tableau) all.push(stockSheet(problem, flows, arithmetic));
  const { amounts, costs = [] } = solution;
  if (amounts)
    all.push({
      name: CURVE.name,
      rows: [maximize ? PROFIT_CURVE : CURVE.headings, ...Array.from(amounts, (amount, k) => [amount, costs[k]])],
    });
  return all;
}
