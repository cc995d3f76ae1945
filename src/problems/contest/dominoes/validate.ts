import { StrictReader } from "../../../formats/strict.js";

export function validate(text: string): void {
  const input = new StrictReader(text);
  const [rows, columns] = [input.integer("a number of rows", 1, 30), input.integer("a number of columns", 1, 30)];
  input.endLine();
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) input.character(".x", '"." or "x"');
    input.endLine();
  }
  input.end();
}
