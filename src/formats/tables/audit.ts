// The part of the audit that holds for every table. What it finds is a stop with a way out.
import type { Draft } from "./draft.js";
import { FACT, IDENTIFIER, REMARKS } from "./vocabulary.js";

/** Could a column that is not used fill a role that was guessed? */
export function auditGuesses(draft: Draft): void {
  const { plan } = draft;
  const isExplained = (column: number): boolean =>
    [FACT, IDENTIFIER, REMARKS].some((words) => words.test(draft.wordsOf(column)));
  for (const guess of draft.guessed) {
    const { role } = plan.columns[guess];
    const rivals = draft.unclaimed.filter(
      (column) => !isExplained(column) && draft.holdsNumbers(column) === draft.holdsNumbers(guess),
    );
    if (rivals.length > 0)
      draft.askWhich(
        role,
        [guess, ...rivals],
        `no heading says which of ${draft.names([guess, ...rivals])} is the column "${role}"`,
      );
  }
}
