import { lowerings, omissions, renumbered } from "../shared/drafts.js";
import { partyText } from "./generate.js";
import type { Party } from "./read.js";

export function* shrink(party: Party): Generator<string> {
  const [wants, stock] = [Array.from(party.wants), Array.from(party.stock)];
  const { first, items } = party.accepts;
  const lists = (stays: (entry: number) => boolean): number[][] =>
    wants.map((_, i) => Array.from(items.subarray(first[i], first[i + 1])).filter((__, k) => stays(first[i] + k)));
  const accepts = lists(() => true);
  for (const stays of omissions(wants.length))
    yield partyText(
      wants.filter((_, i) => stays(i)),
      stock,
      accepts.filter((_, i) => stays(i)),
    );
  for (const stays of omissions(stock.length)) {
    const number = renumbered(stock.length, stays);
    const left = accepts.map((types) => types.filter(stays).map((type) => number[type] - 1));
    yield partyText(
      wants.filter((_, i) => left[i].length > 0),
      stock.filter((_, type) => stays(type)),
      left.filter((types) => types.length > 0),
    );
  }
  for (const stays of omissions(items.length)) yield partyText(wants, stock, lists(stays));
  yield partyText(
    wants.map(() => 1),
    stock.map(() => 1),
    accepts,
  );
  for (const lower of lowerings([...wants, ...stock], 1))
    yield partyText(lower.slice(0, wants.length), lower.slice(wants.length), accepts);
}
