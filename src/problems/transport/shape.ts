import type { Returned, Shape } from "../../core/definition.js";
import type { Int } from "../../core/integers.js";
import type { Decimal, Decimals, Numbers } from "../../core/numbers.js";
import type { Options } from "../../core/options.js";
import type { SolveOptions } from "../../core/progress.js";
import type { Report, Rows, Triples } from "../../core/report.js";
import type { Metric, Points } from "../../engines/transport/clouds.js";
import type { OneOf, Solved } from "../../input/results.js";

/** Each point is a list of coordinates, or on a line just a number. */
export type Cloud = readonly ArrayLike<number>[] | ArrayLike<number>;

/** The cost of a pair is the distance of its two points, as doubles give it. */
export interface TransportPoints {
  from: Cloud;
  to: Cloud;
  metric: Metric;
}

/** These go on the input, or in the options. */
export interface TransportGoal {
  /** A supply is the most that a row may send. Demands are still met exactly. */
  surplus?: boolean;
  /** Scales the larger side down to the other. Float32 values that miss only by rounding get this unasked. */
  balance?: boolean;
  /** Supplies and demands are both upper limits. As much as can be is shipped, and that at least cost. */
  partial?: boolean;
  /** Scales each side to a sum of 1, so that `value` is the earth mover's distance. */
  normalize?: boolean;
  /** The costs are profits, and `-Infinity` forbids a pair too. Every comparison with a price is then reversed. */
  maximize?: boolean;
  /** The `shipments` of an earlier result. Of the best plans, one that changes the fewest units is taken. */
  keep?: readonly (readonly number[])[];
}

export interface TransportInput extends TransportGoal {
  /** What each row has, and what each column needs. None is negative. */
  supplies: Numbers;
  demands: Numbers;
  /** One list of costs per row, in which `Infinity` forbids a pair; or two clouds of points. */
  cost: readonly Numbers[] | TransportPoints;
}

export type TransportOptions = TransportGoal & SolveOptions;

type Shipment = [row: number, column: number, amount: number];
type Group = Record<"rows" | "columns", number[]>;

interface Lists {
  /** By row and then by column. */
  shipments: Shipment[];
  /** No allowed pair costs less than its two prices and `pairPrice`, and those in use cost exactly that. */
  rowPrices: number[];
  columnPrices: number[];
}

interface Cheapest extends Solved, Lists {
  /** With `partial`. All prices are then 0 or less, as those of the rows are with `surplus`, and 0 where some is left. */
  pairPrice?: number;
  /** With `partial`: rows and columns that are used up, and that cover every allowed pair. */
  cover?: Group;
  /** The digits, present only where a double cannot hold some value. */
  exactShipments?: string[];
  exactRowPrices?: string[];
  exactColumnPrices?: string[];
  exactPairPrice?: string;
}

/** Its lists are empty. */
interface Infeasible extends Lists {
  status: "infeasible";
  /** Why, in a sentence or two, with the options that would help. */
  reason: string;
  /** Some rows and all the columns that they may serve, or the reverse. Those partners have too little for them (Hall's condition). */
  group: Group;
  /** The least total of demand that must go unmet. */
  shortfall: number;
  exactShortfall?: string;
  /** The least total of supply that must be left over. */
  excess: number;
  exactExcess?: string;
  /** Shipments that meet all the rest. */
  most: { shipments: Shipment[]; exactShipments?: string[] };
}

export type TransportResult = OneOf<Cheapest | Infeasible>;

/** With `partial`, some plan always exists. */
export type PartialTransportResult = Cheapest & Required<Pick<Cheapest, "pairPrice" | "cover">>;

export interface TransportInstance extends Omit<TransportGoal, "keep"> {
  rowCount: number;
  columnCount: number;
  supplies: Numbers;
  demands: Numbers;
  /** Row by row. */
  cost: Numbers | Points;
  /** The amounts of `keep`, by row × columnCount + column. */
  kept?: Map<number, Int>;
}

export type TransportReport = Report<
  { shipments: Triples; shortfall?: Decimal; excess?: Decimal; reason?: string },
  {
    rowPrices: Decimals;
    columnPrices: Decimals;
    pairPrice?: Decimal;
    rows?: Rows;
    columns?: Rows;
    most?: { shipments: Triples };
  }
>;

export const METRICS = ["euclidean", "squared", "manhattan"] as const;

const TRANSPORT_GOALS = {
  surplus: { kind: "switch", about: "a supply is the most that a row may send" },
  balance: { kind: "switch", about: "scale the larger side down to the other" },
  partial: { kind: "switch", about: "ship as much as can be shipped" },
  normalize: { kind: "switch", about: "scale each side to a sum of 1" },
  maximize: { kind: "switch", about: "the costs are profits" },
  keep: { kind: "list", value: "shipments", about: "change the fewest units of these shipments" },
} as const satisfies Options;

const COVER = { rows: "cover.rows", columns: "cover.columns" };
const GROUP = { rows: "group.rows", columns: "group.columns" };

export interface TransportTypes {
  input: TransportInput;
  options: TransportOptions;
  result: TransportResult;
  instance: TransportInstance;
  report: TransportReport;
  goals: typeof TRANSPORT_GOALS;
  call(input: TransportInput, options: this["options"] & { partial: true }): Returned<this, PartialTransportResult>;
  call(input: TransportInput & { partial: true }, options?: this["options"]): Returned<this, PartialTransportResult>;
  call(input: TransportInput, options?: this["options"]): Returned<this, TransportResult>;
}

export const TRANSPORT_SHAPE: Shape<TransportTypes> = {
  forms: [["supplies", "demands", "cost"]],
  goals: TRANSPORT_GOALS,
  solution: { shipments: { triples: ["rows", "columns"] }, shortfall: "amount", excess: "amount", reason: "plain" },
  certificate: {
    rowPrices: "amounts",
    columnPrices: "amounts",
    pairPrice: "amount",
    rows: "rows",
    columns: "columns",
    most: { one: { shipments: { triples: ["rows", "columns"] } } },
  },
  renamed: (isSolved) => (isSolved ? COVER : GROUP),
};
