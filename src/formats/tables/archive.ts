// A workbook is a zip archive of XML parts. Each part is unpacked and parsed as a stream, so none is ever held whole.
import { Unzip, UnzipInflate, unzipSync } from "fflate";
import { SaxesParser } from "saxes";
import { InputError } from "../../core/errors.js";
import { ROWS_PER_REPORT } from "./cells.js";

const MAX_UNPACKED_MB = 200;

/** Packed bytes are fed in slices, since one slice can unpack to a thousand times its size. */
const SLICE = 1 << 13;

export type Attributes = Record<string, string | undefined>;

/** Names come without their prefix. `text` is all the text since the last tag. */
export interface XmlHandler {
  open?(name: string, attributes: Attributes): void;
  close?(name: string, text: string): void;
  text?(text: string): void;
}

function partName(name: string): string {
  return name.replace(/\\/g, "/").toLowerCase();
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** A sheet repeats a few texts, but its names may all differ. */
const MOST_SHARED_TEXTS = 20_000;

export class Archive {
  /** Is told now and then how many rows have been read. */
  onRows?: (count: number) => void;
  private readonly texts = new Map<string, string>();
  /** The size that the archive states for each part. */
  private readonly entries = new Map<string, number>();
  private unpacked = 0;

  constructor(
    readonly file: string,
    private readonly bytes: Uint8Array,
  ) {
    unzipSync(bytes, { filter: ({ name, originalSize }) => !this.entries.set(partName(name), originalSize) });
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

  private limitSize(size: number): void {
    if (size > MAX_UNPACKED_MB * 1e6)
      throw new InputError(
        `the workbook unpacks to more than the limit of ${MAX_UNPACKED_MB} MB; save the sheet as CSV`,
        { file: this.file },
      );
  }

  /** Trusts the size that the archive states only to refuse it sooner. */
  private stream(name: string, take: (piece: Uint8Array) => void): void {
    this.limitSize(this.unpacked + (this.entries.get(partName(name)) ?? 0));
    let isDone = false;
    const unzip = new Unzip((part) => {
      if (partName(part.name) !== partName(name)) return;
      part.ondata = (error, piece, isLast) => {
        if (error) throw error;
        this.unpacked += piece.length;
        this.limitSize(this.unpacked);
        take(piece);
        isDone = isLast;
      };
      part.start();
    });
    unzip.register(UnzipInflate);
    for (let at = 0; !isDone && at < this.bytes.length; at += SLICE)
      unzip.push(this.bytes.subarray(at, at + SLICE), at + SLICE >= this.bytes.length);
    if (!isDone) throw new Error(`${name} is missing`);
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
