// Reads Matrix Market files (Boisvert, Pozo and Remington, 1996).
import { suggest } from '../contract/suggest';
import { LARGEST_COUNT } from '../matrix/shape';
import { excusedBytes, sizeExcess } from './limits';
import { readPlainEntries, type Triplets } from './plain-entries';
import { quoted, type Scanner } from './scanner';
import { withRoomUpTo, withZeroDiagonals } from './storage';
import type { MatrixFile, Reading } from './types';

/** What opens the first line. Files with a single percent sign are common. */
export const BANNER = /^%+\s*MatrixMarket/i;

const LAYOUTS = ['coordinate', 'array'] as const;
const FIELDS = ['real', 'complex', 'integer', 'pattern', 'double', 'unsigned-integer'] as const;
const SYMMETRIES = ['general', 'symmetric', 'skew-symmetric', 'hermitian'] as const;

/** The entries that the header promises, and those read so far. */
interface Body extends Triplets {
  readonly indexed: boolean;
  readonly total: number;
  count: number;
  row: Int32Array;
  col: Int32Array;
  val: Float64Array;
}

function bannerWord<Word extends string>(
  scanner: Scanner,
  what: string,
  word: string | undefined,
  known: readonly Word[],
): Word {
  if (word === undefined) scanner.fail(`The banner names no ${what}. Choose from ${known.join(', ')}.`);
  if (!known.includes(word as Word)) scanner.fail(`The ${what} cannot be ${quoted(word)}. ${suggest(word, known)}`);
  return word as Word;
}

/** Reads the entries at hand, up to the `limit` that the arrays have room for. */
function readEntries(scanner: Scanner, body: Body, limit: number): void {
  const { m, n, indexed, width, row, col, val } = body;
  const value = ['no value (the banner says pattern)', 'one value', 'a real and an imaginary part'][width];
  const contents = indexed ? `a row, a column and ${value}` : value;
  let k = indexed ? readPlainEntries(scanner, body, body.count, limit) : body.count;
  for (; k < limit && scanner.findLine(true); k++) {
    if (indexed) {
      row[k] = scanner.integer('row', 1, m) - 1;
      col[k] = scanner.integer('column', 1, n) - 1;
    }
    if (width > 0) val[k * width] = scanner.number('value');
    if (width > 1) val[k * width + 1] = scanner.number('imaginary part');
    scanner.finishLine(contents);
  }
  body.count = k;
}

function* readBody(scanner: Scanner, body: Body): Reading<void> {
  const { indexed, width, total } = body;
  while (body.count < total) {
    yield* scanner.requireLine(true, `after ${body.count} of its ${total} entries`);
    if (indexed) {
      body.row = withRoomUpTo(body.row, body.count + 1, total);
      body.col = withRoomUpTo(body.col, body.count + 1, total);
    }
    body.val = withRoomUpTo(body.val, (body.count + 1) * width, total * width);
    const before = body.count;
    readEntries(scanner, body, Math.min(indexed ? body.row.length : total, width ? body.val.length / width : total));
    scanner.excused += excusedBytes(body.count - before, total, !indexed);
  }
  if (yield* scanner.awaitLine(true))
    scanner.fail(`The file goes on after the ${total} entries that its header gives.`);
}

/** Reads the file whose banner the scanner is at. */
export function* readMatrixMarket(scanner: Scanner): Reading<MatrixFile> {
  const words = scanner.text().replace(BANNER, '').toLowerCase().match(/\S+/g) ?? [];
  bannerWord(scanner, 'object', words[0], ['matrix']);
  const indexed = bannerWord(scanner, 'layout', words[1], LAYOUTS) === 'coordinate';
  const kind = bannerWord(scanner, 'field', words[2], FIELDS);
  const symmetry = bannerWord(scanner, 'symmetry', words[3], SYMMETRIES);
  if (kind === 'pattern' && !indexed) scanner.fail('An array cannot be a pattern.');
  scanner.nextLine();

  yield* scanner.requireLine(true, 'before the size of the matrix');
  const m = scanner.integer('number of rows', 0, LARGEST_COUNT);
  const n = scanner.integer('number of columns', 0, LARGEST_COUNT);
  if (symmetry !== 'general' && m !== n) scanner.fail(`A ${symmetry} matrix is square, but this one is ${m} x ${n}.`);
  const skew = symmetry === 'skew-symmetric';
  const stored = symmetry === 'general' ? m * n : (n * (skew ? n - 1 : n + 1)) / 2;
  const total = indexed ? scanner.integer('number of entries', 0, LARGEST_COUNT) : stored;
  if (total > LARGEST_COUNT) scanner.fail(`The array has ${total} entries; the limit is ${LARGEST_COUNT}.`);
  scanner.refuseExcess(sizeExcess(scanner.limits, m, n, total));
  scanner.finishLine(`the numbers of ${indexed ? 'rows, columns and entries' : 'rows and columns'}`);

  const width = kind === 'pattern' ? 0 : kind === 'complex' ? 2 : 1;
  const body: Body = {
    m,
    n,
    indexed,
    width,
    total,
    count: 0,
    row: new Int32Array(0),
    col: new Int32Array(0),
    val: new Float64Array(0),
  };
  yield* readBody(scanner, body);

  const { row, col, val } = body;
  const shape = { m, n, symmetry, field: kind === 'complex' ? kind : 'real' } as const;
  if (indexed) return { type: 'coordinate', ...shape, row, col, ...(width > 0 && { val }) };
  return { type: 'dense_by_columns', ...shape, val: skew ? withZeroDiagonals(val, [n], width) : val };
}
