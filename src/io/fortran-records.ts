// Reads a run of numbers that a Fortran format laid out.
import type { FortranField, FortranFormat } from './fortran-format';
import { excusedBytes } from './limits';
import { scanNumber, type Cursor } from './numbers';
import { isBlank, quoted, type Scanner } from './scanner';
import { withRoomUpTo } from './storage';
import type { Reading } from './types';

/** A run of numbers that starts on a line of its own. */
export interface Section {
  /** What one of them is called. */
  readonly what: string;
  /** How many there are. */
  readonly total: number;
  /** Their layout. */
  readonly format: FortranFormat;
  /** What is wrong with number `k`, if anything. */
  readonly fault?: (value: number, k: number) => string | undefined;
}

/** Writers often miscount their columns, so a line with just the right number of words is read as words. */
function readWords(scanner: Scanner, { fields }: FortranFormat, count: number, line: Float64Array): boolean {
  for (let k = 0; k < count; k++) {
    line[k] = scanner.tryNumber(fields[k]);
    if (!Number.isFinite(line[k])) return false;
  }
  return !scanner.hasWord();
}

/** The number in one field, whose blanks Fortran ignores: `1.5D 00` is common. NaN if it holds none. */
function readField({ bytes, lineStart }: Scanner, lineEnd: number, field: FortranField, packed: Cursor): number {
  const end = lineStart + field.start + field.width;
  let length = 0;
  for (let at = end - field.width; at < end && at < lineEnd; at++) {
    if (!isBlank(bytes[at])) packed.bytes[length++] = bytes[at];
  }
  packed.bytes[length] = packed.at = 0;
  const value = scanNumber(packed, field);
  const slipped = field.flushRight && value !== 0 && (end > lineEnd || isBlank(bytes[end - 1]));
  return packed.at === length && !slipped ? value : NaN;
}

function readFields(
  scanner: Scanner,
  { what, format }: Section,
  count: number,
  line: Float64Array,
  packed: Cursor,
): void {
  const lineEnd = scanner.lineEnd();
  for (let k = 0; k < count; k++) {
    line[k] = readField(scanner, lineEnd, format.fields[k], packed);
    if (Number.isFinite(line[k])) continue;
    const { start, width } = format.fields[k];
    const text = new TextDecoder().decode(
      scanner.bytes.subarray(scanner.lineStart, lineEnd).subarray(start, start + width),
    );
    const found = text.trim() ? `hold ${quoted(text)}` : 'are empty';
    scanner.fail(
      `Columns ${start + 1} to ${start + width} should hold a ${what} in the format ${quoted(format.text)}, but ${found}.`,
    );
  }
}

/** Reads a section into an array that starts empty, and returns it at its full length. */
export function* readNumbers<Numbers extends Int32Array | Float64Array>(
  scanner: Scanner,
  section: Section,
  numbers: Numbers,
): Reading<Numbers> {
  const { what, total, format, fault } = section;
  const line = new Float64Array(format.fields.length);
  const packed = { bytes: new Uint8Array(Math.max(...format.fields.map(({ width }) => width)) + 1), at: 0 };
  for (let done = 0; done < total; scanner.nextLine()) {
    if (!scanner.findLine(false)) yield* scanner.requireLine(false, `after ${done} of its ${total} ${what}s`);
    const count = Math.min(line.length, total - done);
    if (!readWords(scanner, format, count, line)) readFields(scanner, section, count, line, packed);
    scanner.excused += excusedBytes(count, total, false);
    numbers = withRoomUpTo(numbers, done + count, total);
    for (let k = 0; k < count; k++) {
      const cause = fault?.(line[k], done);
      if (cause) scanner.fail(cause);
      numbers[done++] = line[k];
    }
  }
  return numbers;
}
