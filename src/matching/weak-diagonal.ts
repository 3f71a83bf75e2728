import { widthOf, type CompressedPattern } from '../matrix/types';

/** A diagonal entry below this part of its row's largest fails the usual pivot test. */
const WEAK = 0.01;
/** A neighbour's elimination fills in a weak diagonal only if their entry is at least this part of the largest. */
const SIGNIFICANT = 0.1;

/**
 * Counts the variables of a lower triangle with a weak diagonal and no strong neighbour to fill it in. They can go
 * only in pairs, and an ordering that parts them from their partners delays them far up the tree.
 */
export function countStranded({ n, ptr, row, field }: CompressedPattern, val: Float64Array): number {
  const width = widthOf(field);
  const size = (k: number): number =>
    width === 1 ? Math.abs(val[k]) : Math.abs(val[2 * k]) + Math.abs(val[2 * k + 1]);
  const largest = new Float64Array(n);
  const isWeak = new Uint8Array(n);
  for (let j = 0; j < n; j++) {
    let own = largest[j];
    for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
      const entry = size(k);
      if (entry > largest[row[k]]) largest[row[k]] = entry;
      if (entry > own) own = entry;
    }
    largest[j] = own;
    const diagonal = ptr[j] < ptr[j + 1] && row[ptr[j]] === j ? size(ptr[j]) : 0;
    if (diagonal < WEAK * largest[j]) isWeak[j] = 1;
  }
  if (!isWeak.includes(1)) return 0;

  const isStranded = isWeak.slice();
  for (let j = 0; j < n; j++) {
    for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
      const weak = isWeak[j] ? j : row[k];
      if (isWeak[j] !== isWeak[row[k]] && size(k) >= SIGNIFICANT * largest[weak]) isStranded[weak] = 0;
    }
  }
  return isStranded.reduce((count, flag) => count + flag, 0);
}
