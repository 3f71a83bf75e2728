// The keywords that SLS and ULS share.
import { CONTROL_RULES } from '../../contract/control-rules';
import { fraction, setting, unused, type Keyword } from './keyword';
import { COUNT, INTEGER, MAGNITUDE, REAL, TEXT } from './values';

export const SYMMETRIC_SOLVER = 'symmetric-linear-equation-solver';
export const UNSYMMETRIC_SOLVER = 'unsymmetric-linear-equation-solver';
export const SOLVER_KEYWORDS = [SYMMETRIC_SOLVER, 'definite-linear-equation-solver', UNSYMMETRIC_SOLVER];

/** Whether a value is one of GALAHAD's defaults, as templates round it. */
export function isAbout(value: number, stock: number): boolean {
  return Math.abs(value / stock - 1) < 0.11;
}

/**
 * A tolerance that GALAHAD sets by default to a few rounding errors, which templates write to one or two digits. Taken
 * literally that would misjudge a matrix in small units, or refuse a good answer, so it stands for our own default.
 */
export function roundingLevel(control: keyof typeof CONTROL_RULES, epsilons: number): Keyword {
  return setting(MAGNITUDE, (value) => {
    const isStock = isAbout(value, epsilons * Number.EPSILON);
    const rule = CONTROL_RULES[control];
    return { [control]: isStock ? (rule.default as number) : value };
  });
}

export const COMMON_KEYWORDS: Record<string, Keyword> = {
  'relative-pivot-tolerance': setting(REAL, (value, warn) => ({ relativePivotTolerance: fraction(value, warn) })),
  'absolute-pivot-tolerance': roundingLevel('absolutePivotTolerance', 1),
  'max-iterative-refinements': setting(COUNT, (maxIterativeRefinements) => ({ maxIterativeRefinements })),
  'acceptable-residual-relative': setting(MAGNITUDE, (acceptableResidualRelative) => ({ acceptableResidualRelative })),
  'acceptable-residual-absolute': roundingLevel('acceptableResidualAbsolute', 10),
  ...unused(
    INTEGER,
    'error-printout-device',
    'warning-printout-device',
    'printout-device',
    'print-level',
    'print-level-solver',
    'blas-block-for-size-factorize',
    'blas-block-size-for-factorize',
    'blas-block-size-for-solve',
    'minimum-real-factor-size',
    'minimum-integer-factor-size',
  ),
  ...unused(REAL, 'array-increase-factor', 'array-decrease-factor'),
  ...unused(TEXT, 'output-line-prefix'),
};
