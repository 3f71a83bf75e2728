// The keywords that the sections of the optimization methods share.
import { SYMMETRIC_SOLVER } from '../../io/specfile/common';
import { setting, unused, type Keyword, type Section } from '../../io/specfile/keyword';
import { INTEGER, LOGICAL, REAL, restricted, TEXT, type ValueType } from '../../io/specfile/values';
import type { OptimizeControl } from '../control';

/** A keyword whose value is that of a control. */
export function control(name: keyof OptimizeControl, type: ValueType<number | boolean>): Keyword {
  return setting(type, (value) => ({ [name]: value }));
}

/** A negative time is no limit. */
function timeLimit(name: keyof OptimizeControl): Keyword {
  return setting(REAL, (seconds) => (seconds < 0 ? undefined : { [name]: seconds }));
}

/** A section with these keywords, and those for printing and memory that every package has. */
export function sectionWith(keywords: Record<string, Keyword>): Section {
  return {
    solverKeywords: [SYMMETRIC_SOLVER],
    keywords: {
      ...unused(INTEGER, 'error-printout-device', 'printout-device', 'print-level', 'start-print', 'stop-print'),
      ...unused(LOGICAL, 'space-critical', 'deallocate-error-fatal', 'array-syntax-worse-than-do-loop'),
      ...unused(TEXT, 'output-line-prefix'),
      ...keywords,
    },
  };
}

export const FROM_ONE = restricted(REAL, 'a number from 1, such as 1.0D+19', (value) => value >= 1);
export const SHARE = restricted(REAL, 'a number from 0 to 1', (value) => value >= 0 && value <= 1);

/** What every method takes. */
export const METHOD_KEYWORDS: Record<string, Keyword> = {
  'maximum-number-of-iterations': setting(INTEGER, (maxit) => (maxit < 0 ? undefined : { maxit })),
  'maximum-cpu-time-limit': timeLimit('cpuTimeLimit'),
  'maximum-clock-time-limit': timeLimit('clockTimeLimit'),
  'infinity-value': control('infinity', FROM_ONE),
  'identical-bounds-tolerance': control('identicalBoundsTol', SHARE),
  ...unused(INTEGER, 'restore-problem-on-output', 'sif-file-device', 'qplib-file-device'),
  ...unused(INTEGER, 'initial-integer-workspace', 'initial-real-workspace'),
  ...unused(REAL, 'minimum-objective-before-unbounded'),
  ...unused(LOGICAL, 'treat-zero-bounds-as-general', 'generate-sif-file', 'generate-qplib-file'),
  ...unused(TEXT, 'sif-file-name', 'qplib-file-name'),
};
