import { refuse } from "../../core/errors.js";

export type Neighbours = 4 | 8 | 6 | 26;
export type Step = [x: number, y: number, z: number];

/**
 * The steps from a pixel to half of its neighbours, in the order in which `gridCut` takes its `edges`.
 *
 * @param neighbours 4 or 8 within a layer; 6 or 26 across layers too.
 * @returns The steps along the axes, and then the diagonal ones.
 * @throws {InputError} For any other number.
 * @example
 * gridSteps(8); // [[1, 0, 0], [0, 1, 0], [-1, 1, 0], [1, 1, 0]]
 */
export function gridSteps(neighbours: Neighbours): Step[] {
  if (![4, 8, 6, 26].includes(neighbours)) refuse("neighbours", "4, 8, 6 or 26", neighbours);
  const later = Array.from({ length: 13 }, (_, k): Step => [
    ((k + 14) % 3) - 1,
    (Math.floor((k + 14) / 3) % 3) - 1,
    Math.floor((k + 14) / 9) - 1,
  ]);
  const usable = later.filter(([, , z]) => z === 0 || neighbours === 6 || neighbours === 26);
  const isStraight = (step: Step): boolean => step.filter(Boolean).length === 1;
  return [...usable.filter(isStraight), ...usable.filter((step) => !isStraight(step) && neighbours > 6)];
}
