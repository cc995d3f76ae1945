import { StrictReader } from "../../../formats/strict.js";

/** The statement sets no limit on the size. */
export function validate(text: string): void {
  const input = new StrictReader(text);
  const [rows, columns] = [input.integer("a number of rows", 1), input.integer("a number of columns", 1)];
  input.endLine();
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) input.integer("a cell", 0, 2);
    input.endLine();
  }
  input.end();
}
