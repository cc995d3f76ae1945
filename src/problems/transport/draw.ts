import { type NetworkLook, drawNetwork } from "../graph/draw.js";
import { brief } from "../../draw/svg.js";
import { maskOf } from "../../core/groups.js";
import { lineKey, boxKey } from "../../draw/picture.js";
import type { TransportInstance, TransportReport } from "./shape.js";

/** The shipments as a network, with the rows on the left. */
export function draw(
  { rowCount, columnCount, supplies, demands, normalize, maximize }: TransportInstance,
  { answer, solution, certificate }: TransportReport,
): string {
  const { rowPrices, columnPrices, rows, columns, most } = certificate;
  const { pairs, amounts } = most?.shipments ?? solution.shipments;
  const from = new Int32Array(amounts.length).map((_, k) => pairs.values[2 * k]);
  const to = from.map((_, k) => rowCount + pairs.values[2 * k + 1]);
  const isMarked = maskOf(
    [...(rows?.toList() ?? []), ...(columns?.toList() ?? []).map((column) => rowCount + column)],
    rowCount + columnCount,
  );
  const look: NetworkLook = {
    node(node) {
      const isRow = node < rowCount;
      const position = isRow ? node : node - rowCount;
      const price = (isRow ? rowPrices : columnPrices)[position];
      return {
        label: `${isRow ? "row" : "column"} ${position}`,
        note: `${isRow ? "has" : "needs"} ${brief((isRow ? supplies : demands)[position])}${price === undefined ? "" : `, price ${brief(price)}`}`,
        style: isMarked[node] ? "node-in" : "node",
      };
    },
    arc: (k) => ({ label: brief(amounts[k]), style: "used", arrow: 1 }),
    side: (node) => (node < rowCount ? -1 : 1),
    focus: () => [
      from.map((_, k) => k).sort((a, b) => Number(amounts[b]) - Number(amounts[a])),
      "shipments, the largest first",
    ],
  };
  const total = maximize ? `The best shipments earn ${answer}` : `The cheapest shipments cost ${answer}`;
  const unshipped = `${brief(solution.shortfall ?? 0)} of the demand goes unmet, and ${brief(solution.excess ?? 0)} of the supply is left over`;
  const caption = most ? `INFEASIBLE: ${unshipped}` : total;
  const legend = [
    lineKey("used", `a shipment${normalize ? ", as a share of the whole" : ""}`),
    !most && boxKey("node", `no pair ${maximize ? "earns more" : "costs less"} than its prices`),
    rows && boxKey("node-in", most ? "a group and all its partners" : "used up; these cover every allowed pair"),
  ];
  return drawNetwork({ nodeCount: rowCount + columnCount, from, to }, look, caption, legend, "shipment");
}
