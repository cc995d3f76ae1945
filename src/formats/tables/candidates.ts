// A question offers whole readings. Each is tried before it is offered, so a flag that a stop names always leads somewhere.
import { InputError } from "../../core/errors.js";
import type { Flags } from "../../core/options.js";
import { MAX_TABLE_MB, type Source, chunksOf, readWhole } from "../bytes.js";
import { parseOptions } from "../options.js";
import { Ambiguity, type Reading } from "./ambiguity.js";
import type { Cells } from "./cells.js";
import type { TextForm } from "./csv.js";
import { TABLE_OPTIONS, type TableSettings } from "./options.js";

/** The files of one run, which each reading may open again. */
export class Files {
  private readonly bytes = new Map<Source, Uint8Array>();
  private readonly read = new Map<Source, [form: string, sheets: Cells[]]>();

  again(source: Source): Source {
    if (!this.bytes.has(source)) this.bytes.set(source, readWhole(source, MAX_TABLE_MB));
    return { name: source.name, chunks: chunksOf(this.bytes.get(source) as Uint8Array) };
  }

  async sheets(source: Source, form: TextForm): Promise<Cells[]> {
    const [known, kept] = this.read.get(source) ?? [];
    if (kept && known === JSON.stringify(form)) return kept;
    const sheets = await (await import("./workbook.js")).readWorkbook(this.again(source), form);
    this.read.set(source, [JSON.stringify(form), sheets]);
    return sheets;
  }
}

/** The settings as they are once the user has added these flags. */
export function withFlags<Own extends TableSettings>(settings: Own, flags: Flags): Own {
  const added = Object.entries(flags).map(([key, value]): [string, unknown] => {
    const before = settings[key as keyof Own];
    if (Array.isArray(value)) return [key, Array.isArray(before) ? [...(before as string[]), ...value] : value];
    return [key, key in TABLE_OPTIONS ? Object.values(parseOptions(TABLE_OPTIONS, { [key]: value }))[0] : value];
  });
  return { ...settings, ...Object.fromEntries(added) };
}

type Attempt = (added: Flags[]) => Promise<unknown>;

/** Questions that follow one another further than this are not tried. */
const DEPTH = 6;

/** The fault that these flags end in, if no answer to the further questions avoids one. */
async function deadEnd(attempt: Attempt, added: Flags[], asked: Ambiguity): Promise<InputError | undefined> {
  const stop = await attempt(added).then(
    () => undefined,
    (error: Error) => (error instanceof InputError ? error : Promise.reject(error)),
  );
  if (!(stop instanceof Ambiguity) || stop.reason === asked.reason) return stop;
  if (added.length === DEPTH) return undefined;
  let first: InputError | undefined;
  for (const { flags } of stop.readings) {
    const fault = await deadEnd(attempt, [...added, flags], stop);
    if (!fault) return undefined;
    first ??= fault;
  }
  return first;
}

/** The question with those of its readings that lead on. If none does, the first one's fault is the one to mend. */
export async function withTriedReadings(question: Ambiguity, attempt: Attempt): Promise<InputError> {
  const open: Reading[] = [];
  const faults: InputError[] = [];
  for (const reading of question.readings) {
    const fault = await deadEnd(attempt, [reading.flags], question);
    if (!fault) open.push(reading);
    else if (!(fault instanceof Ambiguity)) faults.push(fault);
  }
  if (open.length > 0) return new Ambiguity(question.reason, open, question.place);
  const [fault] = faults;
  return fault
    ? new InputError(`${fault.message}\nBesides, ${question.reason}.`, fault.place)
    : new InputError(question.reason, question.place);
}
