// Reads decimal numbers straight from bytes, in the spellings of C and of Fortran.
import { nearestDouble } from './decimal';

const [PLUS, MINUS, POINT, ZERO] = [0x2b, 0x2d, 0x2e, 0x30];
const [LOWER_CASE, LOWER_D, LOWER_E, LOWER_Q] = [0x20, 0x64, 0x65, 0x71];
/** A whole number below this takes one more digit and stays within 15, which a double holds exactly. */
const ROOM = 1e14;
const HUGE_EXPONENT = 1e8;

/** A place in bytes that go on beyond any number in them. */
export interface Cursor {
  bytes: Uint8Array;
  at: number;
}

/** What a Fortran format says about a number that does not say it itself. */
export interface Implied {
  /** The digits that count as decimals where there is no point. */
  readonly decimals: number;
  /** The power of ten to divide by where there is no exponent. */
  readonly scale: number;
}

/** Numbers that mean what they say. */
export const AS_WRITTEN: Implied = { decimals: 0, scale: 0 };

function exactly(digits: Uint8Array, exponent: number): number {
  return Number(`${new TextDecoder().decode(digits)}e${exponent}`);
}

/** Reads a number, correctly rounded, and moves past it. Gives NaN, and stays, where none starts. */
export function scanNumber(cursor: Cursor, implied: Implied): number {
  const { bytes } = cursor;
  let at = cursor.at;
  const negative = bytes[at] === MINUS;
  if (negative || bytes[at] === PLUS) at++;

  const first = at;
  let point = -1;
  let head = 0;
  let tail = 0;
  let tailScale = 1;
  let beyondHead = 0;
  for (; ; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) {
      if (digit !== POINT - ZERO || point >= 0) break;
      point = at;
    } else if (head < ROOM) head = head * 10 + digit;
    else if (beyondHead++ < 15) {
      tail = tail * 10 + digit;
      tailScale *= 10;
    }
  }
  const last = at;
  if (last - first === (point < 0 ? 0 : 1)) return NaN;

  let exponent = 0 - implied.scale;
  const letter = bytes[at] | LOWER_CASE;
  const lettered = letter === LOWER_E || letter === LOWER_D || letter === LOWER_Q;
  if (lettered) at++;
  const sign = bytes[at];
  const signed = sign === PLUS || sign === MINUS;
  // Fortran drops the letter to make room for a third digit: 1.5-100.
  if (lettered || (signed && point >= 0)) {
    if (signed) at++;
    const start = at;
    for (exponent = 0; (bytes[at] - ZERO) >>> 0 <= 9; at++) {
      if (exponent < HUGE_EXPONENT) exponent = exponent * 10 + bytes[at] - ZERO;
    }
    if (at === start) return NaN;
    if (sign === MINUS) exponent = 0 - exponent;
  }
  if (point < 0) exponent -= implied.decimals;

  const decimals = point < 0 ? 0 : last - point - 1;
  let size = nearestDouble(head, tail === 0 ? 0 : tail / tailScale, exponent + beyondHead - decimals);
  if (size !== size) size = exactly(bytes.subarray(first, last), exponent);
  cursor.at = at;
  return negative ? -size : size;
}
