import type { FactorizeHints } from '../contract/backend';
import type { CommonControl } from '../contract/control';
import type { CompressedMatrix } from '../matrix/types';

/** Ways to choose pivots, as in src/kernels/assembly/front/pivot-rule.ts. From `positive` on they keep the order. */
export const PivotRule = { threshold: 0, rook: 1, positive: 2, negative: 3, unpivoted: 4, modified: 5 } as const;
export type PivotRule = (typeof PivotRule)[keyof typeof PivotRule];

/** How one factorization chooses its pivots. Sizes are those of the scaled matrix. */
export interface Pivoting {
  readonly rule: PivotRule;
  /** The threshold falls as far as `leastThreshold` in a front that would otherwise delay pivots. */
  readonly threshold: number;
  readonly leastThreshold: number;
  readonly zeroPivot: number;
  /** Where more than `staticShare` of a front's pivots would be delayed, they are forced, at this size at least. */
  readonly staticPivot: number;
  readonly staticShare: number;
  /** Under `modified`, the bound on each entry of L times the root of its pivot, squared; and the least pivot. */
  readonly growthBound: number;
  readonly leastPivot: number;
}

/** Whether the factors may be those of the matrix plus a diagonal one. */
export const mayPerturb = ({ rule, staticPivot }: Pivoting): boolean =>
  rule === PivotRule.modified || (rule === PivotRule.threshold && staticPivot > 0);

function symmetricRule({ pivotControl }: CommonControl, matrix: CompressedMatrix, own: PivotRule): PivotRule {
  if (pivotControl === 'none') return PivotRule.unpivoted;
  if (pivotControl === 'modify') return PivotRule.modified;
  if (own === PivotRule.positive || pivotControl === 'threshold') return own;
  // A definite matrix has the sign of its diagonal.
  return (matrix.unassembled?.trace ?? matrix.val[0]) < 0 ? PivotRule.negative : PivotRule.positive;
}

/** What the controls ask for, given a method's own way to pivot. An LU has that way alone. */
export function pivotingFor(
  control: CommonControl,
  matrix: CompressedMatrix,
  { zeroPivot, largestEntry }: FactorizeHints,
  own: PivotRule,
): Pivoting {
  const isLu = matrix.symmetry === 'general';
  // Above one half, a symmetric matrix may have no stable pivot at all.
  const threshold = Math.min(isLu ? 1 : 0.5, control.relativePivotTolerance);
  const size = largestEntry || 1;
  return {
    rule: isLu ? own : symmetricRule(control, matrix, own),
    threshold,
    leastThreshold: Math.min(threshold, control.minimumPivotTolerance ?? threshold),
    zeroPivot,
    staticPivot:
      isLu || control.staticPivotTolerance === 0 ? 0 : Math.max(2 * zeroPivot, control.staticPivotTolerance * size),
    staticShare: control.staticLevelSwitch,
    // A definite matrix keeps within its largest entry, so it is left as it is (Gill, Murray and Wright, 1981).
    growthBound: 2 * size,
    leastPivot: Math.max(2 * zeroPivot, Number.EPSILON ** (2 / 3) * size),
  };
}
