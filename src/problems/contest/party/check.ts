import { quote } from "../../../core/errors.js";
import { groupBy } from "../../../core/groups.js";
import { type Int, add, subtract, sum } from "../../../core/integers.js";
import { type Claim, reject } from "../../../verify/claim.js";
import type { Party } from "./read.js";

export function check({ wants, stock, accepts: { first, items } }: Party, claim: Claim): void {
  const { base } = claim;
  const pours = claim.rows("solution.pours", [wants.length, stock.length, Infinity]);
  const group = claim.set("certificate.professors", wants.length);
  const poursOf = groupBy(
    Int32Array.from({ length: pours.length / 3 }, (_, k) => pours[3 * k]),
    wants.length,
  );
  const [thirst, left] = [Float64Array.from(wants), Float64Array.from(stock)];
  const acceptedBy = new Int32Array(stock.length).fill(-1);
  const groupAccepts = new Uint8Array(stock.length);
  let shortfall: Int = 0;
  for (let professor = 0; professor < wants.length; professor++) {
    if (group[professor]) shortfall = add(shortfall, wants[professor]);
    for (let i = first[professor]; i < first[professor + 1]; i++) {
      acceptedBy[items[i]] = professor;
      if (group[professor] && !groupAccepts[items[i]]) shortfall = subtract(shortfall, stock[items[i]]);
      groupAccepts[items[i]] |= group[professor];
    }
    for (let i = poursOf.first[professor]; i < poursOf.first[professor + 1]; i++) {
      const [type, units] = [pours[3 * poursOf.items[i] + 1], pours[3 * poursOf.items[i] + 2]];
      if (acceptedBy[type] !== professor)
        reject(`professor ${professor + base} is poured type ${type + base}, but does not accept it`);
      if ((thirst[professor] -= units) < 0)
        reject(`professor ${professor + base} is poured more than the ${wants[professor]} wanted`);
      if ((left[type] -= units) < 0) reject(`more of type ${type + base} is poured than the ${stock[type]} in stock`);
    }
  }
  const unserved = sum(thirst);
  if (shortfall !== unserved)
    reject(`the pours leave ${unserved} unserved, but certificate.professors are short by ${shortfall}`);
  if (unserved === 0 && group.includes(1)) reject("certificate.professors must be empty when everyone is served");
  const answer = unserved === 0 ? "PARTY" : "NO";
  if (claim.get("answer") !== answer)
    reject(`the answer is ${quote(claim.get("answer"))}, but the pours and the certificate show ${answer}`);
}
