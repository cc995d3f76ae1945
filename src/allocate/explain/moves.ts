// Where a person can be put by hand. Such a move fixes the person's whole team in the session.
import { counted } from "../../core/words.js";
import { type Allocation, partyOf } from "../model/allocation.js";
import { ownObstacle } from "../model/choices.js";
import { Ledger } from "../model/ledger.js";
import { roomText } from "./why.js";

/**
 * For each session, the rule that bars the move whoever else moves, if there is one. `isLifted` says which forbidden
 * pairs the move would allow again. A move that none of these bars may still leave a minimum or the spread unmet, which
 * only a solve can tell.
 */
export function obstaclesToMoving(
  allocation: Allocation,
  person: number,
  isLifted: (member: number, session: number) => boolean,
): (string | undefined)[] {
  const { people, options, choices } = allocation;
  const party = partyOf(allocation, person);
  const isOther = (choice: number): boolean => !party.includes(choices.person[choice]);
  const fixed = Ledger.of(
    allocation,
    choices.least.map((places, choice) => (isOther(choice) ? places : 0)),
  );
  const mostPeople = options.map(() => 0);
  choices.option.forEach((session, choice) => {
    if (isOther(choice)) mostPeople[session] += choices.most[choice] / options[session].length;
  });
  for (const member of party) for (const session of options.keys()) mostPeople[session] += people[member].perOption;

  const obstacleOf = (member: number, session: number): string | undefined => {
    const isForbidden = people[member].barred.includes(session) && !isLifted(member, session);
    if (isForbidden) return "it is forbidden";
    return people[member].need === 0 ? "no place is needed" : ownObstacle(allocation, member, session)?.reason;
  };
  return options.map(({ minimum }, session) => {
    const member = [person, ...party].find((each) => obstacleOf(each, session));
    if (member === person) return obstacleOf(member, session);
    if (member !== undefined)
      return `${people[member].name} would have to come too, but ${obstacleOf(member, session)}`;
    const room = fixed.sessionViolation(party, session);
    if (room)
      return `${fixed.size[session] > 0 ? "with those who are fixed there, " : ""}${roomText(fixed, session, room)}`;
    return mostPeople[session] < minimum
      ? `it needs at least ${minimum}, and only ${counted(mostPeople[session], "person", "people")} could come`
      : undefined;
  });
}
