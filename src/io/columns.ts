// Reads vectors: a Matrix Market file, or a plain table with one line for each row.
import { readMatrixMarket } from './matrix-market';
import { findBanner } from './recognize';
import type { Scanner } from './scanner';
import { withRoom } from './storage';
import type { MatrixFile, Reading } from './types';

/** Reads a Matrix Market file, or else columns of numbers as a real dense matrix. */
export function* readColumns(scanner: Scanner): Reading<MatrixFile> {
  if (yield* findBanner(scanner)) return yield* readMatrixMarket(scanner);
  let val = new Float64Array(0);
  let [m, n, count] = [0, 0, 0];
  for (; yield* scanner.awaitLine(true); scanner.nextLine()) {
    while (scanner.hasWord()) {
      val = withRoom(val, count + 1, Infinity);
      val[count++] = scanner.number('value');
    }
    if (m === 0) n = count;
    if (count - m * n !== n) scanner.fail(`Earlier lines hold ${n} numbers each, but this one holds ${count - m * n}.`);
    m++;
  }
  return { type: 'dense', m, n, symmetry: 'general', field: 'real', val: val.slice(0, count) };
}
