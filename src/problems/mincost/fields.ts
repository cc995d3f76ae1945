import { type Fields, holdFields, holdItemFields, misplaced } from "../../core/fields.js";

const BOTH_WAYS = "give that arc once in each direction, or make all arcs two-way with undirected";
const NO_MAXIMUM = "to find the greatest total, negate the costs";
const BOUNDS = {
  from: [],
  to: [],
  cost: [],
  capacity: ["cap", "capacities", "upper", "upperBound", "maxFlow", "maxCapacity"],
  lower: ["low", "lowerBound", "lowerBounds", "minFlow", "minimum"],
};
const TWO_WAY = { undirected: BOTH_WAYS, directed: BOTH_WAYS, reverseCapacity: BOTH_WAYS };

const ARC: Fields = { own: BOUNDS, foreign: TWO_WAY };
const INPUT: Fields = {
  own: {
    ...BOUNDS,
    arcs: [],
    nodeCount: [],
    supplies: ["supply", "balances"],
    source: [],
    sink: [],
    amount: [],
    surplus: ["allowSurplus"],
    balance: [],
    undirected: ["directed", "bidirectional"],
    nodeCapacities: ["nodeCapacity", "vertexCapacities"],
  },
  foreign: {
    reverseCapacity: BOTH_WAYS,
    demand: "give demands as negative supplies",
    maximize: NO_MAXIMUM,
    sourceCapacities: "add arcs from one source, or give supplies",
    sinkCapacities: "add arcs to one sink, or give supplies",
  },
  texts: ["source", "sink"],
};
const OPTIONS = /* @__PURE__ */ misplaced([
  "supplies",
  "amount",
  "source",
  "sink",
  "surplus",
  "balance",
  "undirected",
  "nodeCapacities",
]);

export function holdMinCostFields(input: object, options?: object): void {
  holdFields(input, "", INPUT);
  holdItemFields((input as { arcs?: unknown })?.arcs, "arcs", ARC);
  holdFields(options, "options", OPTIONS);
  holdFields(options, "options", { own: {}, foreign: { ...TWO_WAY, maximize: NO_MAXIMUM } });
}
