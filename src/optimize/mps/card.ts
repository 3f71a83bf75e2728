// A line of an MPS file, split into fields.
import { AS_WRITTEN, scanNumber, type Cursor } from '../../io/numbers';
import { isBlank, quoted, type Scanner } from '../../io/scanner';

const [SPACE, DOLLAR, LAST_ASCII] = [0x20, 0x24, 0x7f];
/** Where the fields of the fixed format start and end, from 0. A number may run on into the gap behind it. */
const FIELD_STARTS = [1, 4, 14, 24, 39, 49];
const CARD_WIDTH = 72;
const FIELD_ENDS = [3, 12, 22, 38, 47, CARD_WIDTH];
/** MPS has no word for infinity, and its writers use this instead. */
const INFINITE = 1e30;

function decoded(bytes: Uint8Array): string {
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  // Names in a legacy code page must stay distinct.
  return text.includes('\ufffd') ? new TextDecoder('latin1').decode(bytes) : text;
}

/** The fields of the scanner's current line. Empty ones are left out, so both formats look alike. */
export class Card {
  /** The number of fields. */
  count = 0;
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly cursor: Cursor = { bytes: new Uint8Array(0), at: 0 };

  constructor(readonly scanner: Scanner) {}

  /** Splits the line at blanks. */
  splitFree(): void {
    const { bytes } = this.scanner;
    const end = this.scanner.lineEnd();
    this.count = 0;
    for (let at = this.scanner.at; at < end; at++) {
      if (isBlank(bytes[at])) continue;
      const start = at;
      while (at < end && !isBlank(bytes[at])) at++;
      this.add(start, at);
    }
  }

  /** Splits the line by columns. Those from the 73rd on number the cards, and `$` in field 3 or 5 starts a comment. */
  splitFixed(): void {
    const { bytes, lineStart } = this.scanner;
    const lineEnd = this.scanner.lineEnd();
    this.count = 0;
    for (let field = 0, at = lineStart; field < FIELD_STARTS.length && at < lineEnd; field++) {
      for (; at < lineStart + FIELD_STARTS[field] && at < lineEnd; at++)
        if (bytes[at] !== SPACE) this.fail(`Column ${at - lineStart + 1} must be a space in the fixed format.`);
      if ((field === 2 || field === 4) && at < lineEnd && bytes[at] === DOLLAR) return;
      let start = at;
      let end = (at = Math.min(lineEnd, lineStart + FIELD_ENDS[field]));
      while (start < end && isBlank(bytes[start])) start++;
      while (start < end && isBlank(bytes[end - 1])) end--;
      if (start < end) this.add(start, end);
    }
  }

  /** Whether the first two fields of the fixed format are blank. */
  isIndented(): boolean {
    return this.starts[0] - this.scanner.lineStart >= FIELD_STARTS[2];
  }

  /** The line, once split at blanks, without a comment or the number of its card. */
  text(): string {
    let count = 1;
    const isCardNumber = (field: number): boolean =>
      this.starts[field] - this.scanner.lineStart >= CARD_WIDTH && this.starts[field] > this.ends[field - 1] + 1;
    while (count < this.count && !this.isComment(count) && !isCardNumber(count)) count++;
    return decoded(this.scanner.bytes.subarray(this.starts[0], this.ends[count - 1]));
  }

  /** A field as text. */
  word(field: number): string {
    const { bytes } = this.scanner;
    const end = this.ends[field];
    if (end - this.starts[field] > CARD_WIDTH) return decoded(bytes.subarray(this.starts[field], end));
    let word = '';
    for (let at = this.starts[field]; at < end; at++) {
      if (bytes[at] > LAST_ASCII) return decoded(bytes.subarray(this.starts[field], end));
      word += String.fromCharCode(bytes[at]);
    }
    return word;
  }

  /** Drops the fields from this one on, if it starts a comment. */
  dropComment(field: number): void {
    if (field < this.count && this.isComment(field)) this.count = field;
  }

  /** Whether a field starts as a comment does. */
  isComment(field: number): boolean {
    return this.scanner.bytes[this.starts[field]] === DOLLAR;
  }

  /** A field as a number, which may be infinite. NaN if it is none. */
  tryNumber(field: number): number {
    const { cursor } = this;
    cursor.bytes = this.scanner.bytes;
    cursor.at = this.starts[field];
    const value = scanNumber(cursor, AS_WRITTEN);
    if (cursor.at === this.ends[field]) return value;
    const sign = /^([+-]?)inf(inity)?$/i.exec(this.word(field))?.[1];
    return sign === undefined ? NaN : Number(`${sign}Infinity`);
  }

  /** A field that must be a finite number. */
  coefficient(field: number): number {
    const value = this.tryNumber(field);
    return Number.isFinite(value) ? value : this.refuseNumber(field, 'a finite number');
  }

  /** A field that must be a number, and may stand for infinity. */
  limit(field: number): number {
    const value = this.tryNumber(field);
    if (Number.isNaN(value)) this.refuseNumber(field, 'a number');
    return Math.abs(value) >= INFINITE ? value * Infinity : value;
  }

  /** Throws the error for a line of the wrong shape. */
  refuse(contents: string): never {
    this.fail(
      `The line should hold ${contents}, not ${quoted(
        this.scanner
          .text()
          .split(/[ \t]+/, CARD_WIDTH)
          .join(' '),
      )}.`,
    );
  }

  /** Throws the error for a fault in this line. */
  fail(cause: string, code?: string): never {
    return this.scanner.fail(cause, code);
  }

  private refuseNumber(field: number, kind: string): never {
    const word = this.word(field);
    const hint = word.includes(',') ? ' Write decimals with a point, and nothing between thousands.' : '';
    this.fail(`The value must be ${kind}, not ${quoted(word)}.${hint}`);
  }

  private add(start: number, end: number): void {
    this.starts[this.count] = start;
    this.ends[this.count++] = end;
  }
}
