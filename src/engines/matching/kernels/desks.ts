// Each programmer is split into two nodes, called hands. One takes a computer from an even row, the other from an odd
// row, and an idle programmer's hands are matched to each other. So a maximum matching has one pair per programmer, and
// one more per desk. A cell has an even and an odd node: a programmer's two hands, or a computer on the node of its
// row's parity.
import { floor, type i32, int32s } from "../../shared/kernel.js";
import { Lattice } from "./lattice.js";

const PROGRAMMER = 1;
const COMPUTER = 2;
/** From an even node to the odd node of a cell beside it, or of its own cell. */
const RIGHT = 0;
const DOWN = 2;
const UP = 4;
const LEFT = 6;
const OWN = 7;

function directions(width: i32): Int32Array {
  const offset = int32s(8);
  offset[RIGHT] = 3;
  offset[DOWN] = 2 * width + 1;
  offset[UP] = 1 - 2 * width;
  offset[LEFT] = -1;
  for (let d = 0; d < 8; d += 2) offset[d + 1] = -offset[d];
  return offset;
}

/** Joins a programmer to a computer, which lies in the direction `towards` as the programmer lies in `back` from it. */
function reach(lattice: Lattice, cell: i32, computer: i32, computerRow: i32, towards: i32, back: i32): void {
  if ((computerRow & 1) === 1) lattice.join(2 * cell, towards);
  else lattice.join(2 * computer, back);
}

/** A cell is 1 for a programmer and 2 for a computer. Programmers with no L at all are left out. */
export function place(cells: Uint8Array, height: i32, width: i32): Lattice {
  const lattice = new Lattice(cells.length, directions(width));
  let programmerCount = 0;
  for (let row = 0, cell = 0; row < height; row++) {
    for (let column = 0; column < width; column++, cell++) {
      if (cells[cell] !== PROGRAMMER) continue;
      const hasLeft = column > 0 && cells[cell - 1] === COMPUTER;
      const hasRight = column + 1 < width && cells[cell + 1] === COMPUTER;
      const hasAbove = row > 0 && cells[cell - width] === COMPUTER;
      const hasBelow = row + 1 < height && cells[cell + width] === COMPUTER;
      if (!(hasLeft || hasRight) || !(hasAbove || hasBelow)) continue;
      programmerCount++;
      lattice.join(2 * cell, OWN);
      if (hasLeft) reach(lattice, cell, cell - 1, row, LEFT, RIGHT);
      if (hasRight) reach(lattice, cell, cell + 1, row, RIGHT, LEFT);
      if (hasAbove) reach(lattice, cell, cell - width, row - 1, UP, DOWN);
      if (hasBelow) reach(lattice, cell, cell + width, row + 1, DOWN, UP);
    }
  }
  lattice.solve();
  lattice.size -= programmerCount;
  return lattice;
}

export function count(lattice: Lattice): i32 {
  return lattice.size;
}

function putCell(list: Int32Array, at: i32, cell: i32, width: i32): void {
  list[2 * at] = floor((cell + 0.5) / width);
  list[2 * at + 1] = cell - list[2 * at] * width;
}

/**
 * Writes a row and a column for the three cells of each desk, and for each blocker. The cover holds a hand of every
 * programmer. Those with both hands in it, and its computers, meet every L.
 */
export function list(lattice: Lattice, width: i32, pieces: Int32Array, blockers: Int32Array): void {
  const { mask, partner } = lattice;
  for (let node = 0, placed = 0, blocked = 0; node < mask.length; node += 2) {
    if ((mask[node] | mask[node + 1]) === 0) continue;
    const covered = (lattice.isInCover(node) ? 1 : 0) + (lattice.isInCover(node + 1) ? 1 : 0);
    if (covered > mask[node] >> OWN) putCell(blockers, blocked++, node >> 1, width);
    if (partner[node] === 0 || partner[node + 1] === 0 || partner[node] === 1 << OWN) continue;
    putCell(pieces, placed++, node >> 1, width);
    putCell(pieces, placed++, lattice.partnerOf(node + 1) >> 1, width);
    putCell(pieces, placed++, lattice.partnerOf(node) >> 1, width);
  }
}
