import { hubLength } from '../matrix/dense-lines';
import { unfold } from '../matrix/symmetry';
import { widthOf, type CompressedPattern } from '../matrix/types';
import { withScratch } from '../ordering/scratch';
import { compiled } from '../portable/compiled';
import { LEVEL_OF_ONE, measureLevels, NO_LEVEL } from './levels';
import type { Matching } from './matching';
import { matchLevels } from './maximum-product';

const passes = /* @__PURE__ */ compiled({ matchLevels });

/**
 * Matches columns to rows so that the product of the matched entries is greatest. The duals then give a scaling.
 * If not all can be matched, as many as possible are, and some bounds may fail.
 */
export class WeightedMatching implements Matching {
  readonly pattern: CompressedPattern;
  readonly levels: Uint16Array;
  readonly rowOfColumn: Int32Array;
  readonly columnOfRow: Int32Array;
  readonly rowDual: Float64Array;
  readonly columnDual: Float64Array;
  /** How many entries the latest searches read. */
  entriesSearched = 0;
  private readonly hubLength: number;
  private readonly mirrored?: { source: Int32Array; levels: Uint16Array };

  constructor(stored: CompressedPattern) {
    const unfolded = stored.symmetry === 'general' ? undefined : unfold(stored);
    const { m, n, row } = (this.pattern = unfolded?.pattern ?? stored);
    this.mirrored = unfolded && { source: unfolded.source, levels: new Uint16Array(stored.row.length) };
    this.hubLength = Math.floor(hubLength(this.pattern));
    this.levels = new Uint16Array(row.length);
    this.rowOfColumn = new Int32Array(n);
    this.columnDual = new Float64Array(n);
    this.columnOfRow = new Int32Array(m);
    this.rowDual = new Float64Array(m);
  }

  /** Matches these values, or without them the pattern alone. Ties favour the diagonal. */
  match(val?: Float64Array): this {
    const { levels, mirrored } = this;
    if (!val) levels.fill(LEVEL_OF_ONE);
    else measureLevels(val, widthOf(this.pattern.field), mirrored?.levels ?? levels);
    if (val && mirrored) {
      const { source, levels: stored } = mirrored;
      for (let k = 0; k < levels.length; k++) levels[k] = stored[source[k] ^ (source[k] >> 31)];
    }
    const { pattern, hubLength, rowOfColumn, columnOfRow, rowDual, columnDual } = this;
    this.entriesSearched = withScratch(() =>
      passes.matchLevels(pattern, levels, hubLength, rowOfColumn, columnOfRow, rowDual, columnDual),
    );
    return this;
  }

  /** How many levels diagonal entry j lies below 1 in the scaled matrix; Infinity if it is zero. */
  diagonalDeficit(j: number): number {
    const { ptr, row } = this.pattern;
    for (let k = ptr[j]; k < ptr[j + 1]; k++) {
      if (row[k] === j && this.levels[k] !== NO_LEVEL) return this.rowDual[j] + this.columnDual[j] - this.levels[k];
    }
    return Infinity;
  }
}
