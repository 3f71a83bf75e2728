import { LEVEL_OF_ONE, LEVELS_PER_OCTAVE } from '../matching/levels';
import { WeightedMatching } from '../matching/weighted';
import { equilibrate } from './equilibrate';
import { powerOfTwo } from './power-of-two';
import type { ScaledMatrix, Scaling } from './scaled-matrix';

/** Along a chain the duals can drift without bound. Beyond this many octaves x or b would risk overflow. */
const WIDEST_OCTAVES = 480;

/** Each matrix's workspace, kept for its refactorizations. */
const matchings = new WeakMap<ScaledMatrix, WeightedMatching>();

/** Sets `scale` to 2 to the minus each level, and says whether all are in range. */
function setScales(scale: Float64Array, first: Float64Array, second: Float64Array, offset: number): boolean {
  for (let i = 0; i < scale.length; i++) {
    const octaves = Math.floor(((first[i] + second[i]) / 2 - offset) / LEVELS_PER_OCTAVE + 0.5);
    if (Math.abs(octaves) > WIDEST_OCTAVES) return false;
    scale[i] = powerOfTwo(-octaves);
  }
  return true;
}

/**
 * Brings the entries of a maximum-product matching near 1, and the others below (Olschowka and Neumaier, 1996). A
 * symmetric matrix takes the geometric mean of its row and column scales (Duff and Pralet, 2005).
 */
export const matchingScaling: Scaling = (matrix, scaled, sweeps) => {
  if (!matchings.has(scaled)) matchings.set(scaled, new WeightedMatching(matrix));
  const { rowDual, columnDual } = matchings.get(scaled)!.match(matrix.val);
  let inRange: boolean;
  if (matrix.symmetry !== 'general') inRange = setScales(scaled.rowScale, rowDual, columnDual, LEVEL_OF_ONE / 2);
  else {
    // Rows and columns share the matrix's overall size.
    const share = LEVELS_PER_OCTAVE * Math.round(((columnDual[0] ?? 0) - LEVEL_OF_ONE) / (2 * LEVELS_PER_OCTAVE));
    inRange =
      setScales(scaled.rowScale, rowDual, rowDual, -share) &&
      setScales(scaled.columnScale, columnDual, columnDual, LEVEL_OF_ONE + share);
  }
  // This evens out the rounding, and the rows and columns that could not be matched.
  equilibrate(matrix, inRange ? scaled : scaled.reset(), sweeps, 'infinity');
};
