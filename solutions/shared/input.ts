class BadInput extends Error {}

/** Hands out the words of the input one at a time, and names the place of any that is wrong. */
export class Input {
  private readonly pattern = /\S+|$/g;
  private start = 0;
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  word(): string {
    const match = this.pattern.exec(this.text)!;
    this.start = match.index;
    return match[0];
  }

  int(least = 0, most = Number.MAX_SAFE_INTEGER): number {
    const word = this.word();
    this.expect(/^\d+$/.test(word) && +word >= least && +word <= most, `a whole number from ${least} to ${most}`);
    return +word;
  }

  expect(holds: boolean, expected: string): void {
    if (holds) return;
    const lines = this.text.slice(0, this.start).split("\n");
    throw new BadInput(`<stdin>:${lines.length}:${lines[lines.length - 1].length + 1}: expected ${expected}`);
  }
}

/** Reads a board as one string per row. Spaces may stand between the cells, which must match `allowed`. */
export function readBoard(input: Input, allowed: RegExp): string[] {
  const rowCount = input.int(1);
  const width = input.int(1);
  const board: string[] = [];
  while (board.length < rowCount) {
    let row = "";
    while (row.length < width) {
      const cells = input.word();
      input.expect(allowed.test(cells) && row.length + cells.length <= width, `a row of ${width} cells`);
      row += cells;
    }
    board.push(row);
  }
  return board;
}

/** The four neighbours of a cell, where cells are numbered row by row. One beyond the border is no cell's number. */
export function cellsAround(cell: number, width: number): number[] {
  return [cell - width, cell % width > 0 ? cell - 1 : -1, (cell + 1) % width > 0 ? cell + 1 : -1, cell + width];
}

/** Prints what `solve` makes of standard input. Bad input ends the program with status 2. */
export function run(solve: (input: Input) => string | number): void {
  let text = "";
  process.stdin.setEncoding("utf8").on("data", (piece: string) => (text += piece));
  process.stdin.on("end", () => {
    try {
      const input = new Input(text.replace("\x1a", ""));
      const answer = solve(input);
      input.expect(input.word() === "", "the end of the input");
      console.log(String(answer));
    } catch (error) {
      console.error(error instanceof BadInput ? error.message : error);
      process.exitCode = 2;
    }
  });
}
