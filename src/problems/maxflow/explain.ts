import { maskOf, positionsWhere } from "../../core/groups.js";
import { bulleted, counted } from "../../core/words.js";
import { amountText, arcText, errorNote, group, labelOf } from "../shared/labels.js";
import { ranked } from "../shared/sensitivity.js";
import { type MaxFlowProblem, type MaxFlowReport, cutArcsOf } from "./shape.js";

export function cutArcs(problem: MaxFlowProblem, { certificate }: MaxFlowReport): Int32Array {
  return cutArcsOf(
    problem,
    maskOf(certificate.sourceSide?.values ?? [], problem.nodeCount),
    certificate.cutNodes?.values ?? [],
  );
}

function gainLines(problem: MaxFlowProblem, { sensitivity }: MaxFlowReport): string[] {
  if (!sensitivity) return [];
  const { arcs, gain } = sensitivity;
  const order = ranked(gain);
  if (order.length === 0)
    return ["", `No single arc${arcs ? " of those asked about" : ""} is worth widening: the flow would not grow.`];
  return [
    "",
    "Worth widening, the best first. If that arc alone had no limit, the flow would grow:",
    ...bulleted(
      order.length,
      (k) =>
        `${arcText(problem, arcs?.values[order[k]] ?? order[k])}: ${gain[order[k]] === null ? "without end" : `by ${gain[order[k]]}`}`,
    ),
  ];
}

export function explain(problem: MaxFlowProblem, report: MaxFlowReport): string[] {
  const { capacity, nodeCapacity, names } = problem;
  const { sourceSide, cutNodes, path } = report.certificate;
  const { flows = [] } = report.solution;
  if (path)
    return [
      "There is no limit: these arcs lead from source to sink, and each has infinite capacity.",
      ...bulleted(path.length, (k) => arcText(problem, path.values[k])),
    ];
  const line = (arc: number): string =>
    `${arcText(problem, arc, Number(flows[arc]) < 0)}: ${String(flows[arc]).replace(/^-/, "")} of ${amountText(capacity[arc])}`;
  const cut = cutArcs(problem, report);
  const used = positionsWhere(flows.length, (arc) => flows[arc] !== 0);
  const full = cutNodes?.toList() ?? [];
  const reach = `The source still reaches ${group("node", sourceSide?.values ?? [], names)}`;
  if (cut.length + full.length === 0)
    return [`Nothing can flow. ${reach}, and no arc leads on from there.`, ...gainLines(problem, report)];
  return [
    `No more than ${report.answer} can flow. ${reach}. Every way on from there is full, and together they carry ${report.answer}:`,
    ...bulleted(cut.length, (k) => line(cut[k])),
    ...bulleted(
      full.length,
      (k) => `through ${names ? "" : "node "}${labelOf(names)(full[k])}: its capacity of ${nodeCapacity?.[full[k]]}`,
    ),
    "",
    `The flow uses ${counted(used.length, "arc")}:`,
    ...bulleted(used.length, (k) => line(used[k])),
    ...gainLines(problem, report),
    ...errorNote(report.errorBound),
  ];
}
