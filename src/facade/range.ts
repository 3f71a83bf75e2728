import type { Accuracy } from './accuracy';

/** Within a factor of about 1 / epsilon of the ends of the doubles, residuals lose digits and sums overflow. */
export const NEAR_UNDERFLOW = 1e-290;
const NEAR_OVERFLOW = 1e290;

/** A sentence for a failed solve whose numbers lie at an end of the range, or nothing. */
export function rangeHint({ matrixNorm, rightHandSideNorm }: Accuracy): string | undefined {
  if (matrixNorm === 0 || rightHandSideNorm === 0) return undefined;
  const sizes = [matrixNorm, rightHandSideNorm, rightHandSideNorm / matrixNorm];
  const end = Math.max(...sizes) > NEAR_OVERFLOW ? 'overflow' : Math.min(...sizes) < NEAR_UNDERFLOW && 'underflow';
  if (!end) return undefined;
  return `With A of size ${matrixNorm.toExponential(0)} and b of ${rightHandSideNorm.toExponential(0)} the numbers ${end}: use other units`;
}
