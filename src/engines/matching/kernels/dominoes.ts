// A domino covers a light and a dark cell, so a tiling is a matching, and König's cover proves it largest.
// Rows are padded to an odd width, so that the light cells are the even nodes.
import { type i32, int32s } from "../../shared/kernel.js";
import { Lattice } from "./lattice.js";

const RIGHT = 0;
const DOWN = 2;

/** A cell is 1 if it is free, and 0 if not. */
export function place(cells: Uint8Array, height: i32, width: i32): Lattice {
  const stride = width | 1;
  const offset = int32s(4);
  offset[RIGHT] = 1;
  offset[RIGHT ^ 1] = -1;
  offset[DOWN] = stride;
  offset[DOWN ^ 1] = -stride;
  const lattice = new Lattice((height * stride + 1) >> 1, offset);
  const { mask } = lattice;
  for (let row = 0, cell = 0; row < height; row++) {
    for (let column = 0; column < width; column++, cell++) {
      const beside = (column + 1 < width ? cells[cell + 1] : 0) | (column > 0 ? cells[cell - 1] << 1 : 0);
      const upright = (row + 1 < height ? cells[cell + width] : 0) | (row > 0 ? cells[cell - width] << 1 : 0);
      mask[row * stride + column] = cells[cell] * (beside | (upright << DOWN));
    }
  }
  lattice.solve();
  return lattice;
}

export function count(lattice: Lattice): i32 {
  return lattice.size;
}

/** Writes a row and a column for both cells of each domino, and for the one of them that is in the cover. */
export function list(lattice: Lattice, width: i32, pieces: Int32Array, blockers: Int32Array): void {
  const { partner } = lattice;
  for (let row = 0, k = 0; 2 * k < blockers.length; row++) {
    for (let column = 0, node = row * (width | 1); column < width; column++, node++) {
      const down = (partner[node] >> DOWN) & 1;
      const right = (partner[node] >> RIGHT) & 1;
      if (down + right === 0) continue;
      const toBlocker = lattice.isInCover(node) ? 0 : 1;
      pieces[4 * k] = row;
      pieces[4 * k + 1] = column;
      pieces[4 * k + 2] = row + down;
      pieces[4 * k + 3] = column + right;
      blockers[2 * k] = row + down * toBlocker;
      blockers[2 * k + 1] = column + right * toBlocker;
      k++;
    }
  }
}
