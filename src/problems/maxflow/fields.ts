import { type Fields, holdFields, holdItemFields, misplaced } from "../../core/fields.js";

const NO_LOWER_BOUNDS = "minCostFlow takes lower bounds, and with a source and a sink it finds a maximum flow";
const REVERSE = ["reverse", "reverseCap", "reverseCapacities", "backCapacity"];
const LOWER = { lower: NO_LOWER_BOUNDS, lowerBound: NO_LOWER_BOUNDS, minFlow: NO_LOWER_BOUNDS };

const ARC: Fields = {
  own: { from: [], to: [], capacity: [], reverseCapacity: REVERSE.slice(1) },
  foreign: { ...LOWER, undirected: "give the arc a reverseCapacity", bidirectional: "give the arc a reverseCapacity" },
};
const INPUT: Fields = {
  own: {
    arcs: [],
    nodeCount: [],
    from: [],
    to: [],
    capacity: [],
    source: [],
    sink: [],
    reverseCapacity: REVERSE,
    undirected: ["directed", "bidirectional"],
    nodeCapacities: ["nodeCapacity", "vertexCapacities"],
    sourceCapacities: ["sourceCapacity", "supplies", "supply"],
    sinkCapacities: ["sinkCapacity", "demands", "demand"],
  },
  foreign: { ...LOWER, amount: "minCostFlow sends a given amount" },
};
const OPTIONS = /* @__PURE__ */ misplaced([
  "undirected",
  "directed",
  "nodeCapacities",
  "sourceCapacities",
  "sinkCapacities",
]);

export function holdMaxFlowFields(input: object, options?: object): void {
  holdFields(input, "", INPUT);
  holdItemFields((input as { arcs?: unknown })?.arcs, "arcs", ARC);
  holdFields(options, "options", OPTIONS);
}
