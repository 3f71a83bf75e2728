import type { CompressedPattern } from 'sparsolve/backend';
import { hasStrongDiagonal, LEVELS_PER_OCTAVE, NONE, WeightedMatching } from 'sparsolve/internal';

/** A scaled diagonal entry below 1/64 is likely to fail the pivot test. */
const WEAK = 6 * LEVELS_PER_OCTAVE;
/** Moving rows spoils the symmetry of a pattern, which costs more fill than pivoting around this share of weak entries. */
const TOLERATED = 0.01;

/** The column of each row in a maximum-product matching, or `undefined` where the matrix's own diagonal will do. */
export function matchedDiagonal(pattern: CompressedPattern, values?: Float64Array): Int32Array | undefined {
  if (values && hasStrongDiagonal(pattern, values)) return undefined;
  const { n } = pattern;
  const matching = new WeightedMatching(pattern).match(values);
  const { columnOfRow, rowOfColumn } = matching;
  let weak = 0;
  for (let j = 0; j < n; j++) if (rowOfColumn[j] !== j && matching.diagonalDeficit(j) > WEAK) weak++;
  if (weak <= TOLERATED * n) return undefined;
  for (let i = 0, spare = 0; i < n; i++) {
    if (columnOfRow[i] !== NONE) continue;
    while (rowOfColumn[spare] !== NONE) spare++;
    columnOfRow[i] = spare++;
  }
  return columnOfRow;
}
