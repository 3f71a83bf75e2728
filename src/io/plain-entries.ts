// The short way through the lines that make up nearly every Matrix Market file: a row, a column, any value, and nothing odd.
import { AS_WRITTEN, scanNumber } from './numbers';
import type { Scanner } from './scanner';

const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const MINUS = 0x2d;
const ZERO = 0x30;
/** A whole number of so many digits fits 32 bits. */
const MOST_DIGITS = 9;

/** Where coordinate entries go. */
export interface Triplets {
  readonly m: number;
  readonly n: number;
  /** The numbers in a value: none in a pattern. */
  readonly width: number;
  readonly row: Int32Array;
  readonly col: Int32Array;
  readonly val: Float64Array;
}

/**
 * Reads entries from number `k` up to `limit`, and gives the count then. It stops before a line that is not plain,
 * and leaves the rest of those at hand to the general reader. It is one small function, since a new process must
 * compile it while it reads.
 */
export function readPlainEntries(
  scanner: Scanner,
  { m, n, width, row, col, val }: Triplets,
  k: number,
  limit: number,
): number {
  const { bytes, wholeLinesEnd } = scanner;
  const first = k;
  let lineStart = scanner.at;
  lines: for (; k < limit && lineStart < wholeLinesEnd; k++) {
    let at = lineStart;
    while (bytes[at] === SPACE) at++;
    let start = at;
    let digit: number;
    let i = 0;
    while ((digit = bytes[at++] - ZERO) >= 0 && digit <= 9) i = (i * 10 + digit) | 0;
    if (digit !== SPACE - ZERO || at - start > MOST_DIGITS + 1 || i < 1 || i > m) break;

    while (bytes[at] === SPACE) at++;
    start = at;
    let j = 0;
    while ((digit = bytes[at++] - ZERO) >= 0 && digit <= 9) j = (j * 10 + digit) | 0;
    if (at - start > MOST_DIGITS + 1 || j < 1 || j > n) break;

    // From here on, `digit` is the byte that ended the last number.
    for (let to = k * width, end = to + width; to < end; to++) {
      if (digit !== SPACE - ZERO) break lines;
      while (bytes[at] === SPACE) at++;
      const signs = +(bytes[at] === MINUS);
      start = at += signs;
      let whole = 0;
      while ((digit = bytes[at++] - ZERO) >= 0 && digit <= 9) whole = (whole * 10 + digit) | 0;
      // A zero may have a sign, which 32 bits would lose.
      const isWhole = digit <= SPACE - ZERO && at - start > 1 && at - start <= MOST_DIGITS + 1 && whole >= signs;
      if (isWhole) val[to] = whole * (1 - 2 * signs);
      else {
        scanner.at = start - signs;
        if (!Number.isFinite((val[to] = scanNumber(scanner, AS_WRITTEN)))) break lines;
        at = scanner.at;
        digit = bytes[at++] - ZERO;
      }
    }
    while (digit === SPACE - ZERO) digit = bytes[at++] - ZERO;
    if (digit === RETURN - ZERO) digit = bytes[at++] - ZERO;
    if (digit !== LINE_FEED - ZERO) break;
    row[k] = i - 1;
    col[k] = j - 1;
    lineStart = at;
  }
  scanner.at = scanner.lineStart = lineStart;
  scanner.line += k - first;
  return k;
}
