import { type Fields, holdFields } from "../../core/fields.js";

const SECOND = "it belongs in the second argument";
const INPUT: Fields = {
  own: { entries: [], rowCount: [], columnCount: [], cost: [], rows: [], columns: ["cols"] },
  foreign: { maximize: SECOND, partial: SECOND, costLimit: SECOND },
};
const OPTIONS: Fields = {
  own: {
    maximize: ["max", "maximum", "minimize", "minimise"],
    partial: ["allowPartial"],
    costLimit: ["limit", "maxCost", "threshold"],
  },
};

export function holdAssignFields(input: object, options?: object): void {
  holdFields(input, "", INPUT);
  holdFields(options, "options", OPTIONS);
}
