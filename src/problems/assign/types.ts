import type { Numbers } from "../../core/numbers.js";
import type { LabelledSides } from "../shared/labels.js";
import type { Layout } from "./pair-units.js";
import type { AssignInstance } from "./solve.js";

export type AssignProblem = AssignInstance & LabelledSides & { best?: number; sensitivity?: boolean };
export type Costs = Layout & LabelledSides & { cost: Numbers };
