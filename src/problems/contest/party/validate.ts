import { StrictReader } from "../../../formats/strict.js";

export function validate(text: string): void {
  const input = new StrictReader(text);
  const [professors, types] = [
    input.integer("a number of professors", 1, 100),
    input.integer("a number of types", 1, 100),
  ];
  input.endLine();
  for (let i = 0; i < professors; i++) input.integer("a demand", 1, 100);
  input.endLine();
  for (let i = 0; i < types; i++) input.integer("a stock", 1, 100);
  input.endLine();
  for (let i = 0; i < professors; i++) {
    const seen = new Set<number>();
    for (let left = input.integer("a count of accepted types", 1, types); left > 0; left--) {
      const type = input.integer("a type", 1, types);
      if (seen.has(type)) input.fail(`expected each type once, found ${type} again`);
      seen.add(type);
    }
    input.endLine();
  }
  input.end();
}
