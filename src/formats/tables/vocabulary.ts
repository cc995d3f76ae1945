// Words that tables of every kind use. Write each without accents, in lower case, as `plainWords` leaves it.
import { fold } from "./names.js";

/** A heading or a mark as a vocabulary holds it: folded, without accents, and with `maxFlow` and `max_flow` in two words. */
export function plainWords(text: string): string {
  const folded = fold(text.replace(/([a-z])([A-Z])/g, "$1 $2").replace(/_/g, " "));
  return /^[ -~]*$/.test(folded)
    ? folded
    : folded
        .normalize("NFD")
        .replace(/[\u0300-\u036f\ufe0f]/g, "")
        .normalize("NFC")
        .replace("œ", "oe");
}

export function says(pattern: RegExp, text: string): boolean {
  return pattern.test(plainWords(text));
}

/** Matches a text that is one of these, each a regular expression. */
export function exactly(...words: string[]): RegExp {
  return new RegExp(`^(?:${words.join("|")})$`);
}

/** Matches a text that holds one of these as whole words. Japanese and Chinese need no space between them. */
export function containing(...words: string[]): RegExp {
  return new RegExp(`(?<![a-z])(?:${words.join("|")})(?![a-z])`);
}

/** Patterns for the headings of one role, the surest first. The later ones count only where no earlier one fits. */
export type Clues = RegExp[];

/** What a heading measures, without its unit: "capacity" for "Capacity per day (t)". */
export function quantityOf(words: string): string {
  return words
    .replace(/ ?[([].*$/, "")
    .replace(/( per | pro | par | por | ?\/).*$/, "")
    .trim();
}

export function fitsClues(clues: Clues, words: string): boolean {
  return clues.some((pattern) => pattern.test(quantityOf(words)));
}

export const TOTAL = exactly("((grand|row|column) )?(totals?|sums?|summe|gesamt|somme|suma|soma|合計):?");
export const SUMMARY = exactly("average|avg|mean|median|min|max|minimum|maximum|best|count");

/** Headings of numbers that name something, and measure nothing. */
export const IDENTIFIER =
  /(^|[^a-z])(id|no\.?|nr\.?|num|number|numero|nummer|code|ref|key|index|#|n[o°]|番号)$|^(unnamed: 0|row)$/;

/** Headings of facts that no solver needs. */
export const FACT = containing(
  "age|year|class|grade|form|gender|phone|zip|postcode|lat|latitude|lon|lng|longitude|^[xy]$|date|time(stamp)?|duration|hours?",
  "minutes?|days?|distance|length|km|miles?|speed|population|klasse|jahrgang|alter|classe|edad|idade|turma|学年",
);

/** Headings that sort the rows of a network into kinds, each of which is a problem of its own. */
export const KIND = containing(
  "products?|items?|goods|commodity|sku|material|article|grade|variety|day|week|month|period|scenario|produkt|artikel|ware|produit|producto|produto|商品|製品",
);

/** The headings that our own results add to a table. */
export const RESULT = exactly(
  "flow|in minimum cut|in cut|cut|side|paired|matched|gain without its limit|line (cost|profit)|one more unit (saves|earns)|plan holds (from|up to) cost|worse without it|assigned (to|(option|rank|units|slot)( \\d+)?)|allocation note",
);
/** The first headings of a result's sheet Leftovers, which can be read back as a table of nodes. */
export const STOCK_HEADINGS = ["node", "supply", "sent", "left over", "demand", "received", "unmet"];
/** The further sheets of our own results. */
export const RESULT_SHEET = exactly("Lists|Summary|Timetables|Worth widening|Unmet|Leftovers|Curve|Alternatives");

export const REMARKS = containing(
  "comments?|remarks?|notes?|feedback|description|anything else|why|kommentare?|bemerkung(en)?|anmerkung(en)?",
  "commentaires?|remarques?|comentarios?|observa(ciones|coes)|備考|コメント",
);

export const YES = exactly("x|y|yes|true|ja|oui|si|sim|wahr|vrai|ok|available|はい|[✓✔☑✅○◯〇◎]|👍");
export const NO = exactly(
  "-+|–|—|n|no|none|false|nein|non|nao|falsch|faux|n/a|not available|unavailable|forbidden|いいえ|[☐❌✗✘✖❎×]",
);
/** What stands in a matrix of costs for a pair that may not be made. */
export const FORBIDDEN = exactly("x|-+|–|—|n/?a|n\\.a\\.?|no|none|null|forbidden|not allowed|[✗✘✖❌×]");
export const UNLIMITED = exactly(
  "unlimited|no limit|inf|infinite|infinity|∞|unbegrenzt|illimitee?|ilimitad[oa]|無制限",
);
