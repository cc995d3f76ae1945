import { quote } from "../../../core/errors.js";
import { Claim, reject } from "../../../verify/claim.js";
import { type Exact, isEqual, minus, sign, total, written } from "../../../verify/exact.js";
import { givenFields, givenList, givenNumbers, givenPositions, wholeBelow } from "../../../verify/given.js";
import type { Checker } from "../../../verify/result.js";
import type { Party } from "./read.js";
import { PARTY_SHAPE, type PartyInput, type PartyTypes } from "./shape.js";

/**
 * Checks each pour against its professor's list and demand, and against the stock. Returns the units that are left
 * unserved.
 */
function checkPours({ wants, stock, accepts: { first, items } }: Party, claim: Claim): Exact {
  const { base } = claim;
  const pours = claim.rows("solution.pours", [wants.length, stock.length, Infinity]);
  const poursOf = Array.from(wants, (): number[] => []);
  for (let at = 0; at < pours.length; at += 3) poursOf[pours[at]].push(at);
  const stillWanted = Array.from(wants);
  const left = Array.from(stock);
  const acceptedBy = new Int32Array(stock.length).fill(-1);
  poursOf.forEach((own, professor) => {
    for (let i = first[professor]; i < first[professor + 1]; i++) acceptedBy[items[i]] = professor;
    for (const at of own) {
      const type = pours[at + 1];
      const units = pours[at + 2];
      stillWanted[professor] -= units;
      left[type] -= units;
      if (acceptedBy[type] !== professor)
        reject(`professor ${professor + base} is poured type ${type + base}, but does not accept it`);
      if (stillWanted[professor] < 0)
        reject(`professor ${professor + base} is poured more than the ${wants[professor]} wanted`);
      if (left[type] < 0) reject(`more of type ${type + base} is poured than the ${stock[type]} in stock`);
    }
  });
  return total(stillWanted);
}

/** The group's deficiency in Hall's condition: its demand minus the stock of all the types that it accepts. */
function shortfallOf({ wants, stock, accepts: { first, items } }: Party, group: Uint8Array): Exact {
  const isAccepted = new Uint8Array(stock.length);
  group.forEach((isMember, professor) => {
    for (let i = first[professor]; isMember && i < first[professor + 1]; i++) isAccepted[items[i]] = 1;
  });
  return minus(
    total(Array.from(wants).filter((_, k) => group[k])),
    total(Array.from(stock).filter((_, type) => isAccepted[type])),
  );
}

export function check(party: Party, claim: Claim): void {
  const unserved = checkPours(party, claim);
  const group = claim.set("certificate.professors", party.wants.length);
  const shortfall = shortfallOf(party, group);
  if (!isEqual(shortfall, unserved))
    reject(
      `the pours leave ${written(unserved)} unserved, but certificate.professors are short by ${written(shortfall)}`,
    );
  const answer = sign(unserved) === 0 ? "PARTY" : "NO";
  if (answer === "PARTY" && group.includes(1)) reject("certificate.professors must be empty when everyone is served");
  if (claim.get("answer") !== answer)
    reject(`the answer is ${quote(claim.get("answer"))}, but the pours and the certificate show ${answer}`);
}

function givenParty(given: unknown): Party {
  const input = givenFields(given, "the input");
  const wants = Array.from(givenNumbers(input.wants, "wants", wholeBelow()), Number);
  const stock = Array.from(givenNumbers(input.stock, "stock", wholeBelow()), Number);
  const first = [0];
  const items: number[] = [];
  Array.from(givenList(input.accepts, "accepts", wants.length)).forEach((types, k) => {
    for (const type of givenPositions(types, `accepts[${k}]`, stock.length)) items.push(type);
    first.push(items.length);
  });
  return { wants, stock, accepts: { first: new Int32Array(first), items: new Int32Array(items) } };
}

export const PARTY_CHECKER: Checker<PartyTypes, Party> = {
  shape: PARTY_SHAPE,
  given(input: PartyInput) {
    return [givenParty(input), {}];
  },
  check,
};
