// The keywords of ULS, the unsymmetric solvers.
import type { MarkowitzOptions } from '../../lu/options';
import { COMMON_KEYWORDS, UNSYMMETRIC_SOLVER } from './common';
import { fraction, setting, unused, wordFor, type Section, type Settings } from './keyword';
import { COUNT, INTEGER, LOGICAL, MAGNITUDE, REAL } from './values';

/** Rook, complete and symmetric pivoting, 2 to 4, are not offered. */
const PIVOTING = { 1: 'partial', 5: 'diagonal' };

const markowitz = (options: Partial<MarkowitzOptions>): Settings => ({ ma48: options, gls: options });

export const ULS: Section = {
  solverKeywords: [UNSYMMETRIC_SOLVER],
  keywords: {
    ...COMMON_KEYWORDS,
    'pivot-control': setting(INTEGER, (code, warn) =>
      markowitz({ diagonalPivoting: wordFor(code, PIVOTING, 'partial', warn) === 'diagonal' }),
    ),
    'pivot-search-limit': setting(COUNT, (searchColumns) => markowitz({ searchColumns })),
    'minimum-block-size-for-btf': setting(INTEGER, (size) => markowitz({ minimumBlockSize: Math.max(1, size) })),
    'zero-tolerance': setting(MAGNITUDE, (dropTolerance) => markowitz({ dropTolerance })),
    'stop-if-singular': setting(LOGICAL, (requireStructuralRank) => markowitz({ requireStructuralRank })),
    'switch-to-full-code-density': setting(REAL, (value, warn) => ({ ma48: { switchToDense: fraction(value, warn) } })),
    ...unused(INTEGER, 'initial-fill-in-factor', 'maximum-factor-size'),
  },
};
