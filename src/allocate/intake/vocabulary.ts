import { fold } from "../../formats/tables/table.js";

const PEOPLE =
  "student|pupil|person|people|child|participant|member|volunteer|applicant|candidate|employee|staff|worker|respondent|attendee|shop|store|customer|branch|team|who|schüler|élève";
const OPTIONS =
  "option|project|workshop|choice|course|activity|club|shift|slot|session|topic|item|product|elective|placement|module|seminar|beer|preference";

/** What folded headings mean. */
export const HEADINGS = {
  time: /^(timestamp|time|date|submitted( at| on)?|completion time|zeitstempel|horodateur|marca temporal)$/,
  aside:
    /^(id|no\.?|#|start time|last modified time|total points|quiz feedback|age|year|class|grade|form|gender|(student|pupil) (id|number|no\.?)|phone.*)$|^(points|feedback) - /,
  remarks: /\b(comments?|remarks?|notes?|feedback|anything else|why)\b/,
  email: /e-?mail|^username$/,
  firstName: /\b(first|given) ?name|forename|vorname|prénom/,
  lastName: /\b(last|family) ?name|surname|nachname/,
  name: /\bname\d*\b|^(nom|nombre|naam)$/,
  notOwnName: new RegExp(`\\b(${OPTIONS}|teacher|parent|guardian|supervisor|friend|tutor|school|class|group)`),
  person: new RegExp(`^(${PEOPLE})s?$`),
  option: new RegExp(`\\b(${OPTIONS})s?\\b`),
  rank: /^(rank(ing)?|order|position|choice (number|no\.?))$/,
  perhapsRank: /^(preference|choice|priority|pref)$/,
  score: /\b(scores?|ratings?|rate|points?|stars?|weight|bid|utility)\b/,
  priority: /^priority\b/,
  places:
    /^(places|(places|options|shifts|slots|workshops|projects) (needed|wanted)|number of (places|options|shifts|slots|workshops|projects)|needs?)$|^how many (places|options|shifts|slots|workshops|projects)\b.*\b(want|need|like|can)\b/,
  units: /^(units|quantity|qty|amount|demand)( (needed|wanted))?$|^how many (units|items)\b.*\b(want|need|like)\b/,
  result: /^(assigned (option|rank|units)( \d+)?|allocation note)$/,
  fixed: /^(fixed|fix|pre-?assigned)( option)?$/,
  forbidden: /^(forbidden|forbid|not allowed|excluded?)( options?)?$/,
  capacity:
    /^(capacity|cap|places|seats|spaces|spots|slots|size|stock|units|quantity|limit|quota|available|kapazität|plätze)\b|^max/,
  minimum: /^min(imum)?\b/,
  group: /^(group|supervisor|room|teacher|tutor|lecturer|leader|department|site|warehouse)s?$/,
};

const ORDINALS = [
  "first",
  "second",
  "third",
  "fourth",
  "fifth",
  "sixth",
  "seventh",
  "eighth",
  "ninth",
  "tenth",
  "eleventh",
  "twelfth",
];
const ORDINAL = new RegExp(`\\b(\\d{1,3}) ?(st|nd|rd|th)\\b|\\b(${ORDINALS.join("|")})\\b`);
const RANK_WORD = "choice|preference|pref|rank|pick|wish|priority|wahl|wunsch|choix|v(?:oe|œ)u|keuze|opción";
const NUMBERED = new RegExp(
  `(?:${RANK_WORD})[ _#:.-]*(?:no\\.? ?|number )?(\\d{1,3})\\b|\\b(\\d{1,3})\\.? ?(?:${RANK_WORD})`,
);

/** The part in brackets of a heading such as "Question [Pottery]", or else the whole. */
export function subject(heading: string): string {
  return /^[^[]*\[(.+)\]$/s.exec(heading)?.[1].trim() ?? heading;
}

/** The rank that words such as "1st", "Choice 2" or "third choice" name. */
export function rankInWords(text: string): number | undefined {
  const folded = fold(text);
  const [numbered, ordinal] = [NUMBERED.exec(folded), ORDINAL.exec(folded)];
  if (numbered) return Number(numbered[1] ?? numbered[2]);
  return ordinal ? (ordinal[1] ? Number(ordinal[1]) : ORDINALS.indexOf(ordinal[3]) + 1) : undefined;
}

/** A cell that says a rank and nothing else. */
export function rankInCell(text: string): number | undefined {
  const folded = fold(text);
  return folded.replace(NUMBERED, "").replace(ORDINAL, "").replace(new RegExp(RANK_WORD), "").trim() === ""
    ? rankInWords(folded)
    : undefined;
}

export const TICK = /^(x|y|yes|true|ja|oui|sí|ok|available|[✓✔☑✅]\ufe0f?)$/i;
export const NOTHING = /^(-+|–|—|n|no|none|false|nein|non|n\/a|no preference|no choice|not available|unavailable|☐)?$/i;
export const ANONYMOUS = /^(anonymous|anonym|anonyme)?$/i;
