// Whether to minimise or maximise. A heading such as "Profit" may contradict the problem's default.
import { quote } from "../../core/errors.js";
import { refuseFlag } from "../../core/options.js";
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

type GoalSettings = Hooks & Partial<Record<Goal | "costs", boolean>>;

export function validateGoal({ maximize, minimize, costs }: GoalSettings): void {
  if (maximize && (minimize || costs))
    refuseFlag(minimize ? "--minimize" : "--costs", "expected this flag or --maximize, found both");
}

/**
 * The goal: that of the flags or the plan, and else the usual one. If one of these headings contradicts that, the other
 * is proposed.
 */
export function findGoal(draft: Draft, settings: GoalSettings, usual: Goal, headings: string[]): Goal {
  const other = usual === "maximize" ? "minimize" : "maximize";
  const against = headings.find((text) => says(WORDS[other], text));
  const flagged = ([usual, other] as const).find((goal) => settings[goal]) ?? (settings.costs ? "minimize" : undefined);
  // A result that is being checked was solved for the usual goal if it records no other.
  const said = flagged ?? draft.plan.goal ?? (settings.isChecking && draft.isSaved ? usual : undefined);
  const goal = said ?? (against ? other : usual);
  if (against || settings.costs) draft.plan.goal = goal;
  if (against && !said)
    draft.doubt(`${quote(against)} sounds as if ${other === "maximize" ? "more" : "less"} were better`, {
      menu: "goal",
    });
  const choices = ([usual, other] as const).map((own) => ({
    says: own === "maximize" ? "the greatest" : "the least",
    flags: { costs: undefined, minimize: undefined, maximize: undefined, [own]: true },
    isChosen: own === goal,
  }));
  draft.offer("goal", "The best total is", choices);
  return goal;
}

/** A matrix says what its numbers are in its corner, or in its title. */
export function cornerAndTitles({ table }: Draft, corner: number): string[] {
  return [table.heading(corner), ...table.titles.flatMap(({ cells }) => cells.find(Boolean) ?? [])];
}
