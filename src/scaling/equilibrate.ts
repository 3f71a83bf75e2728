import { widthOf, type CompressedMatrix } from '../matrix/types';
import { exponentOf } from '../portable/arithmetic';
import { compiled } from '../portable/compiled';
import { balancingExponent, powerOfTwo } from './power-of-two';
import type { Norm, ScaledMatrix, Scaling } from './scaled-matrix';
import type { NormBounds } from './witnesses';

const areAllBalanced = ({ leastNorm, greatestNorm }: ScaledMatrix): boolean => leastNorm >= 0.5 && greatestNorm < 2;

/** Divides each scale by about the root of its norm, and says whether any changed. */
function rebalance(scale: Float64Array, norm: Readonly<Float64Array>): boolean {
  let changed = 0;
  for (let i = 0, count = scale.length; i < count; i++) {
    if (norm[i] === 0) continue;
    const exponent = exponentOf(scale[i]);
    scale[i] = powerOfTwo(exponent + balancingExponent(norm[i]));
    changed |= exponent ^ exponentOf(scale[i]);
  }
  return changed !== 0;
}

const passes = /* @__PURE__ */ compiled({ rebalance });

/** Ruiz's iteration (2001) from the present scales. It keeps symmetry, and is rounded to powers of two. */
export function equilibrate(matrix: CompressedMatrix, scaled: ScaledMatrix, sweeps: number, norm: Norm): void {
  scaled.apply(matrix, norm);
  for (let sweep = 0; sweep < sweeps && !areAllBalanced(scaled); sweep++) {
    const rowsChanged = passes.rebalance(scaled.rowScale, scaled.rowNorm);
    const columnsChanged = matrix.symmetry === 'general' && passes.rebalance(scaled.columnScale, scaled.columnNorm);
    if (!rowsChanged && !columnsChanged) return;
    scaled.apply(matrix, norm);
  }
}

/** A unit diagonal equilibrates a definite matrix in one pass. Says whether it did so for this one. */
function equilibrateByDiagonal(matrix: CompressedMatrix, scaled: ScaledMatrix): boolean {
  const { n, ptr, row, val } = matrix;
  const width = widthOf(matrix.field);
  for (let j = 0; j < n; j++) {
    const diagonal = ptr[j] < ptr[j + 1] && row[ptr[j]] === j ? val[ptr[j] * width] : 0;
    if (diagonal === 0 || diagonal > 0 !== val[0] > 0) return false;
    scaled.rowScale[j] = powerOfTwo(balancingExponent(Math.abs(diagonal)));
  }
  scaled.apply(matrix, 'infinity');
  return areAllBalanced(scaled);
}

/** Scales that are kept may leave the norms this far apart, and all of them this far from 1. */
const KEPT_SPREAD = 8;
const KEPT_DRIFT = 2 ** 16;

const mayBeKept = ({ leastNorm, greatestNorm }: NormBounds): boolean =>
  greatestNorm <= KEPT_SPREAD * leastNorm && greatestNorm < KEPT_DRIFT && greatestNorm > 1 / KEPT_DRIFT;

/** Values often change little between factorizations, so the last scales are tried first. */
function scaleGeneral(matrix: CompressedMatrix, scaled: ScaledMatrix, sweeps: number): void {
  const hasScales = !Number.isNaN(scaled.leastNorm);
  const bounds = hasScales && scaled.witnesses?.rescale(matrix);
  if (bounds && mayBeKept(bounds)) return void Object.assign(scaled, bounds);
  if (hasScales) scaled.apply(matrix, 'infinity');
  if (!hasScales || !mayBeKept(scaled)) equilibrate(matrix, scaled.reset(), sweeps, 'infinity');
  scaled.witnesses?.record(matrix);
}

/** Brings the largest entry of every row and column near 1. */
export const infinityNormScaling: Scaling = (matrix, scaled, sweeps) => {
  if (matrix.symmetry === 'general') scaleGeneral(matrix, scaled, sweeps);
  else if (matrix.unassembled || !equilibrateByDiagonal(matrix, scaled))
    equilibrate(matrix, scaled.reset(), sweeps, 'infinity');
};

/** Brings the sum of sizes in every row and column near 1. */
export const oneNormScaling: Scaling = (matrix, scaled, sweeps) => equilibrate(matrix, scaled.reset(), sweeps, 'one');
