import { maskOf } from "../../../core/groups.js";
import { subtract, sum } from "../../../core/integers.js";
import { boxKey, lineKey } from "../../../draw/picture.js";
import type { Tie } from "../../../draw/sides.js";
import { brief } from "../../../draw/svg.js";
import { type Side, drawSides } from "../../bipartite/draw.js";
import { acceptedTypes } from "./explain.js";
import type { Party } from "./read.js";
import type { PartyReport } from "./shape.js";

export function draw(party: Party, { solution: { pours }, certificate }: PartyReport): string {
  const {
    wants,
    stock,
    accepts: { first, items },
  } = party;
  const group = certificate.professors.toList();
  const short = maskOf(group, wants.length);
  const scarce = maskOf(acceptedTypes(party, group), stock.length);
  const drunk = new Float64Array(wants.length);
  const poured = new Float64Array(stock.length);
  const eachPour = (visit: (pour: number[]) => unknown): void =>
    Array.from({ length: pours.length }).forEach((_, k) => visit(pours.row(k)));
  eachPour(([professor, type, units]) => {
    drunk[professor] += units;
    poured[type] += units;
  });
  const sides: [Side, Side] = [
    {
      heading: "served of wanted",
      count: wants.length,
      member: (k) => ({
        label: `Professor ${k + 1}`,
        note: `${brief(drunk[k])} of ${brief(wants[k])}`,
        short: short[k] > 0,
      }),
    },
    {
      heading: "poured of stock",
      count: stock.length,
      member: (k) => ({
        label: `Type ${k + 1}`,
        note: `${brief(poured[k])} of ${brief(stock[k])}`,
        short: scarce[k] > 0,
      }),
    },
  ];
  const eachTie = (visit: (tie: Tie) => void): void => {
    eachPour(([left, right, units]) => visit({ left, right, used: true, label: brief(units) }));
    for (let left = 0; left < wants.length; left++)
      for (let k = first[left]; k < first[left + 1]; k++) visit({ left, right: items[k], used: false });
  };
  const caption =
    group.length === 0
      ? `PARTY: all ${sum(wants)} units are served`
      : `NO: the marked professors want ${subtract(sum(wants), sum(drunk))} more than their beer has`;
  return drawSides(sides, (k) => short[k] > 0, eachTie, caption, [
    lineKey("used", "poured"),
    lineKey("idle", "accepted"),
    group.length > 0 && boxKey("node-in", "the group that is short, and its beer"),
  ]);
}
