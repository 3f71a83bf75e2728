import type { CommonControl } from '../contract/control';
import type { CompressedMatrix } from '../matrix/types';

/** Ways to choose pivots, as in src/kernels/assembly/front/plan.ts. */
export const PivotRule = { threshold: 0, rook: 1, positive: 2, negative: 3 } as const;
export type PivotRule = (typeof PivotRule)[keyof typeof PivotRule];

/** The rule that `pivotControl` asks for, given a method's own way to pivot. A definite matrix has its first entry's sign. */
export function pivotRuleFor({ pivotControl }: CommonControl, matrix: CompressedMatrix, own: PivotRule): PivotRule {
  if (own === PivotRule.positive || pivotControl === 'threshold') return own;
  return matrix.val[0] < 0 ? PivotRule.negative : PivotRule.positive;
}

/** Above one half, a symmetric matrix may have no stable pivot at all. */
export function symmetricThreshold({ relativePivotTolerance }: CommonControl): number {
  return Math.min(0.5, relativePivotTolerance);
}
