import type { Backend, Capabilities } from '../contract/backend';
import type { Control, OptionRules } from '../contract/control';
import { defineBackend } from '../contract/define-backend';
import { completeOptions } from '../contract/options';
import { Api } from '../facade/api';
import { LIFE_CYCLE_CHECKS } from './life-cycle';
import { PART_CHECKS } from './parts';
import { PIVOT_CONTROL_CHECKS } from './pivot-controls';
import { SOLVING_CHECKS } from './solving';
import { Trial, type Kind, type Subject } from './trial';
import { watched } from './watch';

/** One test of a back-end, for any test runner. */
export interface ConformanceCase {
  /** The kind of matrix and the behaviour; unique among one back-end's cases. */
  readonly name: string;
  /** Throws an error that says what is wrong, if anything is. */
  run(): void;
}

/** How the conformance suite runs. */
export interface ConformanceOptions {
  /** Controls for every case, such as the back-end's own options. */
  readonly control?: Control;
  /** The largest relative residual of a solve without refinement. Default 1e-10; raise it for inexact factors. */
  readonly tolerance?: number;
  /** Another seed gives other matrices. Default 0. */
  readonly seed?: number;
}

const RULES: OptionRules<Required<ConformanceOptions>> = {
  control: { type: 'object', default: {} },
  tolerance: { type: 'number', min: 0, default: 1e-10 },
  seed: { type: 'integer', default: 0 },
};

function kindsFor({ matrices, fields }: Capabilities): Kind[] {
  return fields.flatMap((field) => {
    const symmetries: Kind['symmetry'][] = [field === 'real' ? 'symmetric' : 'hermitian'];
    if (field === 'complex' && matrices !== 'definite') symmetries.push('symmetric');
    if (matrices === 'general') symmetries.push('general');
    return symmetries.map((symmetry) => ({ field, symmetry }));
  });
}

/**
 * The tests that a back-end must pass, given its capabilities. They use matrices of known rank, inertia and
 * determinant, and judge the factors without refinement.
 * @example
 * for (const { name, run } of conformanceCases(myBackend)) test(name, run);
 */
export function conformanceCases(backend: Backend, options: ConformanceOptions = {}): ConformanceCase[] {
  const { control, tolerance, seed } = completeOptions(options, RULES, "conformanceCases' options");
  const { name, capabilities } = defineBackend(backend);
  const api = new Api([watched(backend)]);
  const strict = { stopRelative: Math.min(1, tolerance / 100), ...control, maxIterativeRefinements: 0, verify: false };
  const subject: Subject = {
    capabilities,
    tolerance,
    restore: (path) => api.restore(path, { fallback: false, control: strict }),
    newSolver: () => api.initialize(name, { fallback: false, control: strict }),
  };
  return kindsFor(capabilities).flatMap((kind) =>
    [...SOLVING_CHECKS, ...LIFE_CYCLE_CHECKS, ...PART_CHECKS, ...PIVOT_CONTROL_CHECKS]
      .filter((check) => check.applies?.(capabilities, kind) ?? true)
      .map((check) => ({
        name: `${kind.field} ${kind.symmetry}: ${check.name}`,
        run: () => Trial.run(subject, kind, seed, check.run),
      })),
  );
}
