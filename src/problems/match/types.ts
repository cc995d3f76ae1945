import type { LabelledSides } from "../shared/labels.js";
import type { MatchingInstance } from "./api.js";

export type MatchProblem = MatchingInstance & LabelledSides;
