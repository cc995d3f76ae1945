import { type Key, picture } from "../../draw/picture.js";
import { type Member, type Tie, sidesFigure } from "../../draw/sides.js";

export const MOST_MEMBERS = 40;
const MOST_TIES = 500;
const MOST_LABELS = 15;

export interface Side {
  heading: string;
  count: number;
  member: (position: number) => Member;
}

/** `eachTie` visits every allowed pair. Of large sides, the picture keeps the group that is short and its partners. */
export function drawSides(
  sides: [Side, Side],
  isShort: (left: number) => boolean,
  eachTie: (visit: (tie: Tie) => void) => void,
  caption: string,
  legend: (Key | false)[],
): string {
  const shown = [new Set<number>(), new Set<number>()];
  const admit = (side: number, position: number): unknown =>
    shown[side].size < MOST_MEMBERS && shown[side].add(position);
  for (const wanted of [true, false])
    for (let left = 0; left < sides[0].count && shown[0].size < MOST_MEMBERS; left++)
      if (isShort(left) === wanted) admit(0, left);
  const ties: Tie[] = [];
  eachTie((tie) => shown[0].has(tie.left) && ties.push(tie));
  for (const { right } of ties.sort((a, b) => Number(b.used) - Number(a.used) || a.left - b.left)) admit(1, right);
  for (let right = 0; right < sides[1].count && sides[1].count <= MOST_MEMBERS; right++) admit(1, right);
  // A long right side follows the order of its partners, so that fewer lines cross.
  const crowded = sides[1].count > MOST_LABELS;
  const lists = shown.map((positions, side) =>
    side === 1 && crowded ? [...positions] : [...positions].sort((a, b) => a - b),
  );
  const drawn = ties
    .filter(({ right }) => shown[1].has(right))
    .map((tie) => ({
      ...tie,
      label: crowded ? undefined : tie.label,
      left: lists[0].indexOf(tie.left),
      right: lists[1].indexOf(tie.right),
    }));
  const figure = sidesFigure(
    sides.map(({ heading }) => heading),
    lists.map((list, side) => list.map(sides[side].member)),
    drawn.slice(0, MOST_TIES),
  );
  const counts = sides.map(({ count }, side) => `${lists[side].length} of ${count}`);
  const isPart = lists.some((list, side) => list.length < sides[side].count);
  const fewerLines = drawn.length > MOST_TIES ? `Shown: ${MOST_TIES} of ${drawn.length} lines.` : undefined;
  const fewerMembers = `Too large to draw whole. Shown: ${counts[0]} on the left, those who are short first, and ${counts[1]} on the right.`;
  return picture(caption, figure, legend, isPart ? fewerMembers : fewerLines);
}
