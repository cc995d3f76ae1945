// What the headings and cells of a form's export mean. Each word is written as `plainWords` leaves it.
import { containing, exactly } from "../../formats/tables/vocabulary.js";
import { wordsOfAll } from "./exporters/list.js";

const PEOPLE =
  "student|pupil|person|people|child|participant|member|volunteer|applicant|candidate|employee|staff|worker|respondent|attendee|shop|store|customer|branch|team|who|guest|schuler(in)?|kind|teilnehmer(in)?|eleve|etudiante?|alumn[oa]|estudiante|alun[oa]|estudante|生徒|学生";
const OPTIONS =
  "option|project|workshop|choice|course|activity|activities|club|shift|slot|session|topic|item|product|elective|placement|module|seminar|beer|preference|projekt|kurs|ag|atelier|projet|choix|taller|proyecto|curso|opcion|oficina|projeto|opcao|講座";
const OTHERS =
  "teacher|parent|guardian|supervisor|friend|partner|buddy|roommate|teammate|sibling|contact|tutor|school|lehrer|eltern|freund(in)?|amie?|amig[oa]|保護者|友[達人]";
const HEADS =
  "students?|pupils?|people|persons?|participants?|members?|size|places|seats|capacity|number|no\\.?|of|group|class|enrol?lment|attendees|count|units|load|tn|teilnehmer(zahl)?|plazas|vagas|eleves|alumnos";
/** "Min" and "Minimum group size", but not "Min age". */
const limitOnHeads = (limit: string): RegExp =>
  new RegExp(`^((${HEADS}) )*(${limit})\\.?([ .#-]*(${HEADS}|${OPTIONS})s?)*( ?[([].*| per .*)?$`);

/** The words that stand beside a rank, as in "Choice 2" and "Zweitwunsch". */
export const RANK_WORD =
  "choice|preference|pref|rank|pick|wish|priority|option|wahl|wunsch|prioritat|choix|voeu|keuze|opcion|eleccion|preferencia|opcao|escolha|scelta|希望|志望";

/** First, second and so on in English, German, French, Spanish, Portuguese and Japanese. */
export const ORDINALS = [
  "first|erst(e[rs]?)?|premiere?|primer[ao]?|primeir[ao]|第一",
  "second|zweit(e[rs]?)?|deuxieme|seconde|segund[ao]|第二",
  "third|dritt(e[rs]?)?|troisieme|tercer[ao]?|terceir[ao]|第三",
  "fourth|viert(e[rs]?)?|quatrieme|cuart[ao]|quart[ao]|第四",
  "fifth|funft(e[rs]?)?|cinquieme|quint[ao]|第五",
  "sixth|sechst(e[rs]?)?|sixieme|sext[ao]|第六",
  "seventh",
  "eighth",
  "ninth",
  "tenth",
  "eleventh",
  "twelfth",
];

export const HEADINGS = {
  time: exactly("time|date|submitted( at| on)?", ...wordsOfAll(({ roles }) => roles?.time)),
  aside: exactly(
    "id|no\\.?|nr\\.?|#|age|year|class|grade|form|gender|phone.*|totals?|sum|(student|pupil|respondent|response|member) (id|number|no\\.?|#)",
    "klasse|jahrgang|classe|clase|turma|学年|クラス|組|(出席|学籍)?番号",
    ...wordsOfAll(({ roles }) => (roles?.time ? roles.other : undefined)),
  ),
  /** What a form asks about a person, and no option is called. */
  trait: exactly("team|group|house|sex|diet|dietary.*|allergies"),
  /** What a form asks about a person, unless a grid has it as an option. */
  perhapsTrait: containing(
    "teams?|groups?|diet(ary)?|allerg(y|ies)|vegetarian|vegan|lunch|meal|consent|agree|photos?|t-?shirt",
  ),
  email: /e[- ]?mail|^user ?name$|messagerie|courriel|correo|メール/,
  firstName: /\b(first|given) ?name|forename|vorname|prenom|^(first|名)$/,
  lastName: /\b(last|family) ?name|surname|nachname|familienname|nom de famille|apellido|sobrenome|apelido|^(last|姓)$/,
  name: containing("name\\d*|nom|nombre(?! de )|nome|naam|氏名|名前"),
  notOwnName: new RegExp(`(?<![a-z])(${OPTIONS.replace("|ag|", "|")}|${OTHERS}|class|group)`),
  others: containing(`(${OTHERS}|phone|address|allergy|language)s?`),
  person: exactly(`(${PEOPLE})s?`),
  /** A number or a code that a person goes by. */
  personId: exactly(`(${PEOPLE}|reviewer|user) ?(id|number|no\\.?|nr\\.?|#)|user ?name|login|matricul.*|matrikel.*`),
  /** In a grid, such a heading may be no option, but how many each person needs. */
  count: exactly(
    "(max(imum)? |min(imum)? |total |num |no\\.? of )?(slots|shifts|sessions|count|number|load|quota|capacity|max|min|limit|hours|weight)",
  ),
  option: containing(`(${OPTIONS})s?`),
  /** These are the options only where people are known by another column. */
  submission: containing("paper|submission|title"),
  reserve: containing("reserves?|backup|back-up|fallback|alternat(iv)?e|ersatz[a-z]*|reserva|suplente|予備"),
  rank: exactly("rank(ing)?|order|position|choice (number|no\\.?)|rang|orden|ordem|順位"),
  perhapsRank: exactly("preference|choice|priority|pref|answer|response|availability"),
  score: containing("scores?|ratings?|rate|points?|stars?|weight|bid|utility|punkte|puntos|pontos"),
  priority: /^priority\b/,
  places:
    /^(places|(places|options|shifts|slots|workshops|projects) (needed|wanted)|number of (places|options|shifts|slots|workshops|projects)|needs?)$|^how many (places|options|shifts|slots|workshops|projects)\b.*\b(want|need|like|can)\b/,
  units: /^(units|quantity|qty|amount|demand)( (needed|wanted))?$|^how many (units|items)\b.*\b(want|need|like)\b/,
  result: /^(assigned (option|rank|units|slot)( \d+)?|allocation note)$/,
  fixed: /^(fixed|fix|pre-?assigned)( option)?$/,
  forbidden: /^(forbidden|forbid|not allowed|excluded?|conflicts?)( options?)?$/,
  capacity: new RegExp(
    `^(capacity|cap|places|seats|spaces|spots|slots|size|stock|units|quantity|limit|quota|available|kapazitat|platze|capacite|capacidade?|plazas|cupos?|vagas)\\b|^定員|${limitOnHeads("max|maximum|maximale?|maximo").source}`,
  ),
  slot: exactly(
    "(time ?)?slots?|times?|days?|periods?|rounds?|block|tag|zeit|uhrzeit|jour|creneau|dia|franja|horario|曜日|時間帯",
  ),
  /** A question that asks for the choices of one slot. */
  slotQuestion: containing(
    "morning|afternoon|evening|[ap]\\.?m|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?|(day|period|round|slot|session|block|week|term) ?(\\d+|[a-d])",
    "vormittag|nachmittag|montag|dienstag|mittwoch|donnerstag|freitag|matin|apres-midi|lundi|mardi|mercredi|jeudi|vendredi|manana|tarde|manha|lunes|martes|miercoles|jueves|viernes|午前|午後",
  ),
  minimum: limitOnHeads("min|minimum|minimale?|minimo|mindest"),
  /** A limit on something other than the number of people. */
  otherLimit: containing(
    "age|year|grade|level|mark|score|gpa|price|cost|fee|height|alter|klasse|duration|minutes|hours",
  ),
  group: exactly(
    "(group|supervisor|room|teacher|tutor|lecturer|leader|department|site|warehouse|gruppe|raum|groupe|salle|grupo|sala)s?",
  ),
};

/** Words for a choice that is not the best, by their rank from 2 on. Plain yes is rank 1. */
export const LESSER = [
  exactly(
    "maybe|perhaps|if ?need ?be|if needed|if necessary|(available but )?not preferred|\\((ok|yes)\\)|willing|vielleicht|peut-etre|quizas?|tal vez|talvez|[?❔❓△]",
    ...wordsOfAll(({ maybe }) => maybe),
  ),
  exactly("in a pinch"),
];
export const EAGER = exactly("eager|want|preferred");
export const NO_CHOICE = exactly(
  "no preference|no choice|not willing|not entered|keine|aucun|ningun[oa]|nenhuma?|なし|",
  ...wordsOfAll(({ nothing }) => nothing),
);
export const CONFLICT = exactly("conflict( of interest)?|coi|forbidden");
/** What the label beside a number, as in "1 (most wanted)", says of it. */
export const LABELS = {
  best: containing("most|best|top|favou?rite|highest|highly|love|first"),
  worst: containing("least|worst|lowest|last|hate"),
};
export const ANONYMOUS = /^(anonymous|anonym|anonyme|an[oóô]nimo|匿名)?$/i;
