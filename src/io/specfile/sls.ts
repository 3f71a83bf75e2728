// The keywords of SLS, the symmetric solvers.
import type { CommonControl } from '../../contract/control';
import { COMMON_KEYWORDS, roundingLevel, SOLVER_KEYWORDS } from './common';
import { fraction, setting, unused, wordFor, type Section } from './keyword';
import { COUNT, INTEGER, LOGICAL, REAL, TEXT } from './values';

type Codes<Key extends keyof CommonControl> = Record<number, CommonControl[Key]>;

const PIVOTING: Codes<'pivotControl'> = { 1: 'threshold', 2: 'definite', 3: 'none', 4: 'modify' };
const ORDERING: Codes<'ordering'> = ['auto', 'amd', 'md', 'nd', 'indefinite', 'profile', 'band', 'amd'];
const SCALING: Codes<'scaling'> = ['none', 'matching', 'one-norm', 'infinity-norm', 'auto'];
const BYTES_IN_STORAGE_UNIT = 4;

export const SLS: Section = {
  solverKeywords: SOLVER_KEYWORDS,
  keywords: {
    ...COMMON_KEYWORDS,
    'pivot-control': setting(INTEGER, (code, warn) => ({ pivotControl: wordFor(code, PIVOTING, 'threshold', warn) })),
    ordering: setting(INTEGER, (code, warn) => ({ ordering: wordFor(code, ORDERING, 'auto', warn) })),
    scaling: setting(INTEGER, (code, warn) => ({ scaling: wordFor(code, SCALING, 'auto', warn) })),
    // Below 1, these two ask for the default.
    'scale-maxit': setting(INTEGER, (scaleMaxit) => (scaleMaxit < 1 ? undefined : { scaleMaxit })),
    'node-amalgamation-tolerance': setting(INTEGER, (nodeAmalgamation) =>
      nodeAmalgamation < 1 ? undefined : { nodeAmalgamation },
    ),
    'minimum-pivot-tolerance': setting(REAL, (value, warn) => ({ minimumPivotTolerance: fraction(value, warn) })),
    'static-pivot-tolerance': setting(REAL, (value, warn) => ({ staticPivotTolerance: fraction(value, warn) })),
    'static-level-switch': setting(REAL, (value, warn) => ({ staticLevelSwitch: fraction(value, warn) })),
    'consistency-tolerance': roundingLevel('consistencyTolerance', 1),
    'maximum-in-core-store': setting(COUNT, (units) => ({
      maxInCoreStore: Math.min(units * BYTES_IN_STORAGE_UNIT, Number.MAX_SAFE_INTEGER),
    })),
    'out-of-core-directory': setting(TEXT, (path) => (path.trim() ? { outOfCoreDirectory: path } : undefined)),
    // GALAHAD's manual and templates spell the block size for elimination in different ways.
    ...unused(INTEGER, 'block-size-for-elimination', 'block-size-for--elimination', 'block-size-forelimination'),
    ...unused(
      INTEGER,
      'statistics-printout-device',
      'architecture-bits',
      'block-size-for-kernel',
      'initial-pool-size',
      'maximum-real-factor-size',
      'maximum-integer-factor-size',
      'full-row-threshold',
      'pivot-row-search-when-indefinite',
      'matrix-file-device',
    ),
    ...unused(REAL, 'scale-thresh', 'zero-tolerance'),
    ...unused(LOGICAL, 'possibly-use-multiple-rhs', 'generate-matrix-file'),
    ...unused(
      TEXT,
      'matrix-file-name',
      'out-of-core-integer-factor-file',
      'out-of-core-real-factor-file',
      'out-of-core-real-work-file',
      'out-of-core-indefinite-file',
      'out-of-core-restart-file',
    ),
  },
};
