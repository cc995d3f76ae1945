import { maskOf, positionsWhere } from "../../core/groups.js";
import { bulleted, counted } from "../../core/words.js";
import { amountText, arcText, errorNote, group, labelOf } from "../shared/labels.js";
import type { MaxFlowReport } from "./report.js";
import { cutArcsOf } from "./solve.js";
import type { MaxFlowProblem } from "./types.js";

export function cutArcs(problem: MaxFlowProblem, { certificate }: MaxFlowReport): Int32Array {
  return cutArcsOf(
    problem,
    maskOf(certificate.sourceSide?.values ?? [], problem.nodeCount),
    certificate.cutNodes?.values ?? [],
  );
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
  const [cut, used, full] = [
    cutArcs(problem, report),
    positionsWhere(flows.length, (arc) => flows[arc] !== 0),
    cutNodes?.toList() ?? [],
  ];
  const reach = `The source still reaches ${group("node", sourceSide?.values ?? [], names)}`;
  if (cut.length + full.length === 0) return [`Nothing can flow. ${reach}, and no arc leads on from there.`];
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
    ...errorNote(report.errorBound),
  ];
}
