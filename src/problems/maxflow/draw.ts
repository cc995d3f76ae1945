import { SINK, SOURCE } from "../../core/graph.js";
import { maskOf } from "../../core/groups.js";
import { arcStyle, nodeStyle } from "../../draw/palette.js";
import { boxKey, lineKey } from "../../draw/picture.js";
import { brief } from "../../draw/svg.js";
import { type NetworkLook, drawNetwork } from "../graph/draw.js";
import { labelOf } from "../shared/labels.js";
import { cutArcs } from "./explain.js";
import type { MaxFlowProblem, MaxFlowReport } from "./shape.js";

export function draw(problem: MaxFlowProblem, report: MaxFlowReport): string {
  const { nodeCount, from, to, capacity, reverse, role, nodeCapacity, supply, demand, names } = problem;
  const { sourceSide, cutNodes, path } = report.certificate;
  const { flows } = report.solution;
  const proof = path?.values ?? cutArcs(problem, report);
  const side = maskOf(sourceSide?.values ?? [], nodeCount);
  const full = maskOf(cutNodes?.values ?? [], nodeCount);
  const inProof = maskOf(proof, from.length);
  const noteOf = (node: number): string =>
    [
      ["", "source", "sink"][role[node]],
      supply?.[node] && `in ≤ ${brief(supply[node])}`,
      demand?.[node] && `out ≤ ${brief(demand[node])}`,
      nodeCapacity && nodeCapacity[node] < Infinity && `≤ ${brief(nodeCapacity[node])}`,
    ]
      .filter(Boolean)
      .join(", ");
  const look: NetworkLook = {
    node: (node) => ({
      label: labelOf(names)(node),
      note: noteOf(node),
      style: nodeStyle({ isCut: full[node], isIn: side[node] }),
    }),
    arc: (arc, flow = flows?.[arc] ?? 0) => ({
      label: flows
        ? `${brief(String(flow).replace(/^-/, ""))}/${brief((reverse && Number(flow) < 0 ? reverse : capacity)[arc])}`
        : brief(capacity[arc]),
      style: arcStyle({ isHeavy: inProof[arc] && path, isCut: inProof[arc], isUsed: flow !== 0 }),
      arrow: reverse?.[arc] ? Math.sign(Number(flow)) : 1,
    }),
    side: (node) => (role[node] === SOURCE ? -1 : Number(role[node] === SINK)),
    focus: () =>
      cutNodes?.length
        ? [
            from.map((_, arc) => arc).filter((arc) => inProof[arc] || full[from[arc]] || full[to[arc]]),
            "arcs at the cut",
          ]
        : [proof, path ? "arcs of the path" : "arcs of the cut"],
  };
  if (path)
    return drawNetwork(problem, look, "UNBOUNDED: a path has infinite capacity all the way", [
      lineKey("heavy", "the path"),
      lineKey("idle", "capacity"),
    ]);
  const legend = [
    lineKey("used", "flow/capacity"),
    lineKey("cut", "minimum cut"),
    boxKey("node-in", "source side"),
    cutNodes?.length ? boxKey("node-cut", "full node in the cut") : undefined,
  ];
  return drawNetwork(problem, look, `The maximum flow is ${report.answer}, and the cut lets no more through`, legend);
}
