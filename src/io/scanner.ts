import { SolverError } from '../contract/error';
import { Status } from '../contract/status';
import { printable } from '../platform/printable';
import { LONGEST_LINE, pastLimit, type ReadLimits } from './limits';
import { AS_WRITTEN, scanNumber, type Cursor, type Implied } from './numbers';
import type { Reading } from './types';

const [TAB, LINE_FEED, RETURN, SPACE, HASH, PERCENT, ZERO] = [0x09, 0x0a, 0x0d, 0x20, 0x23, 0x25, 0x30];
const [FORM_FEED, DOS_END_OF_FILE] = [0x0c, 0x1a];
const LONGEST_QUOTE = 40;
const DECODER = new TextDecoder();

const isLineEnd = (byte: number): boolean => byte === LINE_FEED || byte === RETURN;

/** Whether a byte separates words within a line. */
export const isBlank = (byte: number): boolean =>
  byte <= SPACE && (byte === SPACE || byte === TAB || byte === FORM_FEED || byte === DOS_END_OF_FILE);

const endsWord = (byte: number): boolean => byte === SPACE || isLineEnd(byte) || isBlank(byte);

/** A piece of a file as a message shows it. */
export function quoted(text: string): string {
  return `'${printable(text.slice(0, LONGEST_QUOTE))}${text.length > LONGEST_QUOTE ? '...' : ''}'`;
}

/** Words and numbers from bytes that arrive in pieces. It offers whole lines only, so no scan needs a bounds check. */
export class Scanner implements Cursor {
  /** The lines at hand, then the start of an unfinished one. */
  bytes = new Uint8Array(0);
  /** The next byte to read. */
  at = 0;
  /** Where the current line starts. */
  lineStart = 0;
  /** The number of the current line, from 1. */
  line = 1;
  /** Where the lines at hand end. */
  wholeLinesEnd = 0;
  /** The bytes so far that the parser vouches for, however well they were packed. */
  excused = 0;
  readonly longestLine: number;
  private length = 0;
  private closed = false;

  /** `name` is the file's, for messages. */
  constructor(
    private readonly name?: string,
    readonly limits: ReadLimits = {},
  ) {
    this.longestLine = Math.floor(limits.maxLineLength ?? LONGEST_LINE);
  }

  /** Takes more bytes, once the lines at hand are used up. A line that lies wholly within them is not measured. */
  append(piece: Uint8Array): void {
    const unfinished = this.bytes.subarray(this.wholeLinesEnd, this.length);
    const kept = unfinished.length;
    this.length = kept + piece.length;
    if (this.length > this.bytes.length) (this.bytes = new Uint8Array(2 * this.length)).set(unfinished);
    else if (this.wholeLinesEnd > 0) this.bytes.set(unfinished);
    const { bytes, length } = this;
    bytes.set(piece, kept);

    // A last carriage return waits, since its line feed may follow.
    let firstEnd = Math.max(0, kept - 1);
    while (firstEnd < length && !isLineEnd(bytes[firstEnd])) firstEnd++;
    if (firstEnd > this.longestLine) this.fail(pastLimit('The line goes on', 'maxLineLength', this.longestLine));
    let end = bytes[length - 1] === RETURN ? length - 1 : length;
    while (end > firstEnd && !isLineEnd(bytes[end - 1])) end--;
    this.wholeLinesEnd = end > firstEnd ? end : 0;
    this.at = this.lineStart = 0;
  }

  /** Marks the end of the input, which also ends its last line. */
  close(): void {
    if (this.wholeLinesEnd < this.length) this.append(Uint8Array.of(LINE_FEED));
    this.closed = true;
  }

  /** Moves to the first word of a line, past blank lines and perhaps comments. False if there is none at hand. */
  findLine(skipComments: boolean): boolean {
    while (this.at < this.wholeLinesEnd) {
      if (skipComments ? this.hasWord() : !isLineEnd(this.skipBlanks())) return true;
      this.nextLine();
    }
    return false;
  }

  /** As `findLine`, but waits for more input. False at its end. */
  *awaitLine(skipComments: boolean): Reading<boolean> {
    while (!this.findLine(skipComments)) {
      if (this.closed) return false;
      yield;
    }
    return true;
  }

  /** As `awaitLine`, where the file may not end; `missing` says what has yet to come. */
  *requireLine(skipComments: boolean, missing: string): Reading<void> {
    if (yield* this.awaitLine(skipComments)) return;
    this.line = Math.max(1, this.line - 1);
    this.fail(`The file ends ${missing}. Is it cut short?`, 'file-cut-short');
  }

  /** Drops the rest of the line. */
  nextLine(): void {
    const end = this.lineEnd();
    this.at = this.lineStart = end + (this.bytes[end] === RETURN && this.bytes[end + 1] === LINE_FEED ? 2 : 1);
    this.line++;
  }

  /** Where the current line ends. */
  lineEnd(): number {
    let at = this.at;
    while (!isLineEnd(this.bytes[at])) at++;
    return at;
  }

  /** The rest of the line, trimmed, without moving. */
  text(): string {
    return DECODER.decode(this.bytes.subarray(this.at, this.lineEnd())).trim();
  }

  /** Whether the line has more than a comment left; moves to that word. */
  hasWord(): boolean {
    const byte = this.skipBlanks();
    return byte > PERCENT || !(isLineEnd(byte) || byte === PERCENT || byte === HASH);
  }

  /** The next word as a number. NaN if it is none. */
  tryNumber(implied: Implied): number {
    this.skipBlanks();
    const value = scanNumber(this, implied);
    return endsWord(this.bytes[this.at]) ? value : NaN;
  }

  /** The next word, which must be a finite number; `what` names it. */
  number(what: string): number {
    const start = this.at;
    const value = this.tryNumber(AS_WRITTEN);
    if (value - value !== 0) this.refuseWord(start, what, 'a finite number');
    return value;
  }

  /** The next word, which must be a whole number within bounds; `what` names it. */
  integer(what: string, least: number, most: number): number {
    let byte = this.skipBlanks();
    const { bytes, at: start } = this;
    let at = start;
    let value = 0;
    for (; (byte - ZERO) >>> 0 <= 9; byte = bytes[++at]) value = value * 10 + (byte - ZERO);
    if (at > start && endsWord(byte)) this.at = at;
    else {
      // Programs that save a table of doubles write indices as 1.0e+00.
      value = this.tryNumber(AS_WRITTEN) + 0;
      if (!Number.isInteger(value)) value = NaN;
    }
    if (!(value >= least && value <= most)) this.refuseWord(start, what, `a whole number from ${least} to ${most}`);
    return value;
  }

  /** Moves to the next line, if this one has nothing left; `contents` says what it should hold. */
  finishLine(contents: string): void {
    if (this.hasWord()) this.fail(`The line should hold only ${contents}, but goes on with ${quoted(this.text())}.`);
    this.nextLine();
  }

  /** Throws the error for what exceeds a limit, if anything does. */
  refuseExcess(excess: string | undefined): void {
    if (excess) this.fail(excess, 'over-limit');
  }

  /** Throws the error for a fault in the current line. */
  fail(cause: string, code = 'bad-file'): never {
    throw new SolverError(Status.file, code, `${this.name ? `${this.name}, line` : 'Line'} ${this.line}: ${cause}`);
  }

  private skipBlanks(): number {
    const { bytes } = this;
    let at = this.at;
    while (isBlank(bytes[at])) at++;
    this.at = at;
    return bytes[at];
  }

  private refuseWord(start: number, what: string, kind: string): never {
    this.at = start;
    if (!this.hasWord()) this.fail(`The ${what} is missing.`);
    const [word] = this.text().split(/[ \t]/);
    const hint = /[,;]/.test(word) ? ' Separate numbers with blanks, and write decimals with a point.' : '';
    this.fail(`The ${what} must be ${kind}, not ${quoted(word)}.${hint}`);
  }
}
