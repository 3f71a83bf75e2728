// A pivot is tested against its whole column, so long rows can refuse one pivot after another. Those of a symmetric
// matrix are then delayed through every front, and meet in a full one.
import { diagonalOfLower, scalarColumnsOf, sizeOf, type ScalarColumns } from '../matching/entry-sizes';
import { denseLength, hubLength, rowLengths } from '../matrix/dense-lines';
import type { CompressedMatrix } from '../matrix/types';
import { larger } from '../portable/arithmetic';
import { compiled } from '../portable/compiled';
import type { int } from '../portable/types';
import { dampRows } from './damping';
import type { ScaledMatrix } from './scaled-matrix';

/** A 2 x 2 pivot, or one that earlier steps have worn down, fails from about this many times the threshold. */
const MARGIN = 4;
/** An LU can pivot in the long rows, so it is at risk only where the other entries may pass for rounding errors. */
const NEGLIGIBLE = Math.sqrt(Number.EPSILON);
/** Equilibrated entries are near 1 at most, so an LU's column is safe once it has a pivot of this size. */
const SOUND = 1e-4;

function hasDiagonalBelow(triangle: ScalarColumns, least: number): boolean {
  for (let j = 0; j < triangle.n; j++) if (diagonalOfLower(triangle, j) < least) return true;
  return false;
}

/** The rows of a pattern that are far longer than the others. */
interface Hubs {
  readonly isHub: Uint8Array;
  readonly count: number;
  readonly dense: readonly number[];
}

function findHubs(matrix: CompressedMatrix): Hubs | null {
  const [longest, longestSparse] = [hubLength(matrix), denseLength(matrix.n)];
  if (matrix.n <= longest || matrix.m !== matrix.n) return null;
  const length = rowLengths(matrix);
  const hubs = { isHub: new Uint8Array(matrix.n), count: 0, dense: [] as number[] };
  for (let i = 0; i < length.length; i++) {
    if (length[i] <= longest) continue;
    hubs.isHub[i] = 1;
    hubs.count++;
    if (length[i] > longestSparse) hubs.dense.push(i);
  }
  return hubs.count > 0 ? hubs : null;
}

/** Counts the columns whose best pivot outside the hubs is below this part of their largest entry in one. */
function countOutweighed(entries: ScalarColumns, isGeneral: boolean, isHub: Readonly<Uint8Array>, part: number): int {
  const { n, ptr, row } = entries;
  const inHubs = new Float64Array(n);
  let count = 0;
  for (let j = 0; j < n; j++) {
    let pivot: number = 0;
    for (let k = ptr[j], end = ptr[j + 1]; k < end && !(isGeneral && pivot > SOUND); k++) {
      const i = row[k];
      const size = sizeOf(entries, k);
      if (isHub[i]) inHubs[j] = larger(inHubs[j], size);
      else if (isGeneral || i === j) pivot = larger(pivot, size);
      else if (isHub[j]) inHubs[i] = larger(inHubs[i], size);
    }
    if (pivot < part * inHubs[j]) count++;
  }
  return count;
}

const passes = /* @__PURE__ */ compiled({ countOutweighed });

/** Corrects the equilibration of one pattern's values for its long rows. */
export class DenseRowWatch {
  /** `null` once there is known to be nothing to watch for. */
  private hubs?: Hubs | null;

  /** Whether the hubs outweigh so many pivots that a matching must scale, which lets each outweigh one alone. */
  needsMatching(equilibrated: CompressedMatrix, threshold: number): boolean {
    if (this.hubs === null) return false;
    const isGeneral = equilibrated.symmetry === 'general';
    const entries = scalarColumnsOf(equilibrated, equilibrated.val);
    const part = isGeneral ? NEGLIGIBLE : MARGIN * threshold;
    if (!isGeneral && !hasDiagonalBelow(entries, part)) return false;
    const hubs = (this.hubs ??= findHubs(equilibrated));
    if (!hubs) return false;
    const outweighed = passes.countOutweighed(entries, isGeneral, hubs.isHub, part);
    // Shared evenly among the hubs, they would make full fronts with more entries than the matrix.
    if (outweighed ** 2 > hubs.count * equilibrated.row.length) return true;
    // A circuit is refactorized in a few passes over its entries, so its first values speak for the rest.
    if (isGeneral) this.hubs = null;
    return false;
  }

  /** Scales down the dense rows of a symmetric matrix, where they would outweigh pivots as their entries add up. */
  damp(matrix: CompressedMatrix, scaled: ScaledMatrix): void {
    if (this.hubs === null || matrix.symmetry === 'general') return;
    const dense = (this.hubs ??= findHubs(matrix))?.dense ?? [];
    if (dense.length > 0) dampRows(matrix, scaled, Int32Array.from(dense));
  }
}
