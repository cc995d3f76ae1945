// What the headings of the two sides of a pairing may be. Each word is written as `plainWords` leaves it.
import { containing, exactly } from "../../formats/tables/vocabulary.js";

const side = (nouns: string): RegExp => exactly(`(${nouns})(e?s)?( (name|id|no\\.?|number|[12ab]))?`);

/** Nouns that are never anybody's name, or the name of a job. */
export const SURE_SIDE = side(
  "row|column|col|left|right|side|from|to|source|target|name|who|person|people|student|pupil|worker|employee|staff|applicant|candidate|mentee|job|task|project|option|choice|shift|slot|room|role|position|item|class|course|subject|skill|machine|route|vehicle|team|paper|id|nom|nombre|nome|mitarbeiter|aufgabe|tache|tarea|tarefa|氏名|名前",
);
/** Nouns that head a column in one table, and are a job in another. */
export const PERHAPS_SIDE = side("volunteer|agent|mentor|driver|teacher|tutor|nurse|doctor|reviewer|supervisor");

/** The heading of a column that says whether its row's pair is allowed. */
export const ALLOWED = containing(
  "allowed|can|able|qualified|eligible|compatible|possible|available|willing|suitable|ok",
);
/** The heading of a pair's number. */
export const PAIR_VALUE = containing(
  "costs?|price|scores?|value|weight|profit|benefit|utility|rating|points|time|hours|minutes|distance|km|kosten|cout|cost[eo]|custo",
);
