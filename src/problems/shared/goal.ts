// A heading may speak against a problem's default goal.
import { quote } from "../../core/errors.js";
import { refuseFlag } from "../../core/options.js";
import type { Row } from "../../formats/tables/cells.js";
import type { Draft } from "../../formats/tables/draft.js";
import type { Hooks } from "../../formats/tables/options.js";
import { containing, says } from "../../formats/tables/vocabulary.js";

/** The words for what people want less of, and more of. */
const WORDS = {
  minimize: containing(
    "costs?|prices?|distances?|km|miles|times?|duration|hours|minutes|penalty|penalties|loss(es)?|errors?|ranks?|dissimilarity",
    "[a-z]*kosten|[a-z]*preis|entfernung|distanz|dauer|couts?|prix|duree|cost[eo]s?|precio|distancia|custos?|preco|費用|コスト|距離|時間",
  ),
  maximize: containing(
    "profits?|scores?|benefits?|utility|utilities|ratings?|points|gains?|revenues?|sales|rewards?|payoffs?|earnings|compatibility|affinity|similarity|suitability",
    "gewinn|nutzen|punkte|umsatz|benefices?|beneficios?|ganancias?|puntos|puntuacion|lucros?|pontos|利益|得点",
  ),
};

export type Goal = keyof typeof WORDS;

type GoalSettings = Hooks & Partial<Record<Goal, boolean>>;

export function validateGoal({ maximize, minimize }: GoalSettings): void {
  if (maximize && minimize) refuseFlag("--minimize", "expected this flag or --maximize, found both");
}

/** Stops if one of these cells speaks against the usual goal, and no flag says which is meant. */
export function askOfGoal(
  draft: Draft,
  settings: GoalSettings,
  usual: Goal,
  cells: [row: Row | undefined, column: number][],
): void {
  // A result that is being checked was solved for the usual goal if it records no other.
  if (settings.maximize || settings.minimize || settings.isChecking) return;
  const other = usual === "maximize" ? "minimize" : "maximize";
  for (const [row, column] of cells) {
    const text = (row?.cells[column] ?? "").replace(/_/g, " ");
    if (!says(WORDS[other], text)) continue;
    const readings = [other, usual].map((goal) => ({
      says: goal === "maximize" ? "the greatest total is best" : "the least total is best",
      flags: { [goal]: true },
    }));
    draft.ask(
      `${quote(text)} sounds as if ${other === "maximize" ? "more" : "less"} were better`,
      readings,
      row,
      column,
    );
  }
}
