// A workbook is a zip archive of XML parts. Each part is unpacked and parsed as a stream, so none is ever held whole.
import { Inflate } from "fflate";
import { SaxesParser } from "saxes";
import { InputError } from "../../core/errors.js";
import { ROWS_PER_REPORT } from "./cells.js";

const MAX_UNPACKED_MB = 200;
const MAX_CELLS = 20_000_000;
/** Packed bytes are fed in slices, since one slice can unpack to a thousand times its size. */
const SLICE = 1 << 13;
const END_OF_DIRECTORY = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
const ZIP64_END = 0x06064b50;
/** In a field of 32 bits, this says that the value stands in the entry's zip64 field. */
const SEE_ZIP64 = 0xffffffff;

export type Attributes = Record<string, string | undefined>;

/** Names come without their prefix. `text` is all the text since the last tag. */
export interface XmlHandler {
  open?(name: string, attributes: Attributes): void;
  close?(name: string, text: string): void;
  text?(text: string): void;
}

interface Entry {
  deflated: boolean;
  size: number;
  packed: Uint8Array;
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** The unpacked size, the packed size and the offset of the directory entry at `at`. */
function extent(view: DataView, at: number): number[] {
  const values = [24, 20, 42].map((offset) => view.getUint32(at + offset, true));
  if (!values.includes(SEE_ZIP64)) return values;
  let field = at + 46 + view.getUint16(at + 28, true);
  while (view.getUint16(field, true) !== 1) field += 4 + view.getUint16(field + 2, true);
  const wide = values.map((_, k) => field + 4 + 8 * values.slice(0, k).filter((value) => value === SEE_ZIP64).length);
  return values.map((value, k) => (value === SEE_ZIP64 ? Number(view.getBigUint64(wide[k], true)) : value));
}

function listEntries(bytes: Uint8Array): Map<string, Entry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let end = bytes.length - 22;
  while (view.getUint32(end, true) !== END_OF_DIRECTORY) end--;
  let at = view.getUint32(end + 16, true);
  if (at === SEE_ZIP64) {
    while (view.getUint32(end, true) !== ZIP64_END) end--;
    at = Number(view.getBigUint64(end + 48, true));
  }
  const entries = new Map<string, Entry>();
  while (view.getUint32(at, true) === DIRECTORY_ENTRY) {
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((offset) => view.getUint16(at + offset, true));
    const name = new TextDecoder().decode(bytes.subarray(at + 46, at + 46 + nameLength));
    const [size, packedSize, header] = extent(view, at);
    const start = header + 30 + view.getUint16(header + 26, true) + view.getUint16(header + 28, true);
    const entry = {
      deflated: view.getUint16(at + 10, true) !== 0,
      size,
      packed: bytes.subarray(start, start + packedSize),
    };
    entries.set(name.replace(/\\/g, "/").toLowerCase(), entry);
    at += 46 + nameLength + extraLength + commentLength;
  }
  return entries;
}

/** A sheet repeats a few texts, but its names may all differ. */
const MOST_SHARED_TEXTS = 20_000;

export class Archive {
  /** Is told now and then how many rows have been read. */
  onRows?: (count: number) => void;
  private readonly texts = new Map<string, string>();
  private readonly entries: Map<string, Entry>;
  private unpacked = 0;

  constructor(
    readonly file: string,
    bytes: Uint8Array,
  ) {
    this.entries = listEntries(bytes);
  }

  /** A text to keep. One that the parser gave is a view, and would hold the XML around it in memory. */
  own(text: string): string {
    const known = this.texts.get(text);
    if (known !== undefined) return known;
    const copy = ` ${text}`.slice(1);
    if (this.texts.size < MOST_SHARED_TEXTS) this.texts.set(copy, copy);
    return copy;
  }

  has(name: string): boolean {
    return this.entries.has(name.toLowerCase());
  }

  /** Rows are held as lists, so a few cells far apart could take any amount of memory. */
  limitSpan(height: number, width: number): void {
    if (height * width > MAX_CELLS)
      throw new InputError(`a sheet spans ${height} rows and ${width} columns, past the limit of ${MAX_CELLS} cells`, {
        file: this.file,
      });
  }

  private limitSize(size: number): void {
    if (size > MAX_UNPACKED_MB * 1e6)
      throw new InputError(
        `the workbook unpacks to more than the limit of ${MAX_UNPACKED_MB} MB; save the sheet as CSV`,
        { file: this.file },
      );
  }

  /** Trusts the size that the archive states only to refuse it sooner. */
  private stream(name: string, take: (piece: Uint8Array) => void): void {
    const entry = this.entries.get(name.toLowerCase());
    if (!entry) throw new Error(`${name} is missing`);
    this.limitSize(this.unpacked + entry.size);
    const counted = (piece: Uint8Array): void => {
      this.unpacked += piece.length;
      this.limitSize(this.unpacked);
      take(piece);
    };
    const inflate = new Inflate(counted);
    for (let at = 0; at < entry.packed.length; at += SLICE) {
      const slice = entry.packed.subarray(at, at + SLICE);
      if (entry.deflated) inflate.push(slice, at + SLICE >= entry.packed.length);
      else counted(slice);
    }
  }

  parse(name: string, handler: XmlHandler): void {
    const parser = new SaxesParser({ position: false });
    let text = "";
    let rowCount = 0;
    const addText = (more: string): void => {
      text += more;
      handler.text?.(more);
    };
    parser.on("opentag", (tag) => {
      text = "";
      handler.open?.(localName(tag.name), tag.attributes as Attributes);
    });
    parser.on("closetag", (tag) => {
      const own = localName(tag.name);
      handler.close?.(own, text);
      if (this.onRows && (own === "row" || own === "table-row") && ++rowCount % ROWS_PER_REPORT === 0)
        this.onRows(rowCount);
      text = "";
    });
    parser.on("text", addText);
    parser.on("cdata", addText);
    const decoder = new TextDecoder();
    this.stream(name, (piece) => parser.write(decoder.decode(piece, { stream: true })));
    parser.close();
  }
}
