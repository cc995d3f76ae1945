// The options as they are typed on the page. To the reader they are a table like any other.
import type { Dropped } from "../shared/files.js";

export const GRID_HEADINGS = ["Option", "Slot", "Capacity", "Minimum"];
export const TYPED_OPTIONS = "the typed options";

export function gridFile(grid: string[][]): Dropped {
  const lines = grid.map((cells) => cells.map((cell) => `"${cell.replace(/"/g, '""')}"`).join(","));
  return { name: TYPED_OPTIONS, bytes: new TextEncoder().encode(`${lines.join("\n")}\n`) };
}

export function withColumn(grid: string[][], heading: string): string[][] {
  return grid[0].some((own) => own.toLowerCase() === heading.toLowerCase())
    ? grid
    : grid.map((cells, row) => [...cells, row === 0 ? heading : ""]);
}

export function slotsOfRow(cells: string[]): string[] {
  return cells[1].split(";").flatMap((slot) => slot.trim() || []);
}

export function labelOfRow(cells: string[]): string {
  return slotsOfRow(cells).length > 0 ? `${cells[0]} (${slotsOfRow(cells).join("; ")})` : cells[0];
}

/** Gives a slot another name in every session. */
export function withSlotRenamed(grid: string[][], old: string, name: string): string[][] {
  return grid.map((cells, row) =>
    row > 0
      ? cells.with(
          1,
          slotsOfRow(cells)
            .map((slot) => (slot === old ? name : slot))
            .join("; "),
        )
      : cells,
  );
}
