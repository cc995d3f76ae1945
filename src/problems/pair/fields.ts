import { type Fields, holdFields } from "../../core/fields.js";

const SECOND = "it belongs in the second argument";
const INPUT: Fields = {
  own: { edges: [], nodeCount: [], from: [], to: [], weight: ["cost"] },
  foreign: { mostPairs: SECOND, minimize: SECOND },
};
const OPTIONS: Fields = { own: { mostPairs: ["maxCardinality", "perfect", "partial"], minimize: [] } };

export function holdPairFields(input: object, options: object = {}): void {
  // Elsewhere it is `minimize: false` that asks for something, and here it is `true`.
  const turned = (given: object): object =>
    Object.fromEntries(
      Object.entries(given ?? {}).map(([key, value]) => [key, /^minimi[sz]e$/.test(key) ? !value : value]),
    );
  holdFields(turned(input), "", INPUT);
  holdFields(turned(options), "options", OPTIONS);
}
