import type { Backend } from '../../contract/backend';
import type { CommonControl } from '../../contract/control';
import { badInput, SolverError } from '../../contract/error';
import { Status } from '../../contract/status';
import { isSymmetricOrHermitian, type CompressedMatrix } from '../../matrix/types';
import type { BackendRegistry } from '../../registry/registry';
import { BREADTH, covers, inOrderOfPreference } from '../../registry/substitutes';
import type { Candidate } from '../candidate';
import type { System } from '../system';
import { preferGeneral, preferSymmetric, type Preference } from './preferences';

/** What `auto` chooses from. */
export interface Situation {
  readonly registry: BackendRegistry;
  readonly system: System;
  /** Absent from an analysis without values. */
  readonly matrix?: CompressedMatrix;
  /** The controls that the caller set. */
  readonly given: Partial<CommonControl>;
  readonly hasOrder: boolean;
}

const isNumerical = ({ status }: SolverError): boolean =>
  status === Status.inaccurate || status === Status.factorization;

/** A second try on the same analysis, with the strictest pivoting and the strongest scaling. */
function stricter(backend: Backend): Candidate {
  const overrides = {
    relativePivotTolerance: 0.5,
    scaling: backend.defaults?.scaling === 'matching' ? 'infinity-norm' : 'matching',
  } as const;
  return {
    backend,
    overrides,
    reason: 'the first factors were not accurate enough, so pivoting is strict and the scaling another',
    cures: isNumerical,
  };
}

/** The back-ends that `auto` tries, best first. Availability is checked only as far as one is needed. */
export function* autoCandidates({ registry, system, matrix, given, hasOrder }: Situation): Generator<Candidate> {
  const { pattern } = system;
  const { m, n, field } = pattern;
  const symmetry = matrix ? system.symmetryOf(matrix) : pattern.symmetry;
  // Only symmetric back-ends know other ways to pivot.
  const needsSymmetric = (given.pivotControl ?? 'threshold') !== 'threshold';
  if (needsSymmetric && matrix && m === n && !isSymmetricOrHermitian(symmetry)) {
    const message = `pivotControl: '${given.pivotControl}' needs a symmetric matrix, and this one is not. Use 'threshold'.`;
    throw badInput('not-symmetric', message);
  }
  const isSymmetric = isSymmetricOrHermitian(symmetry) || (needsSymmetric && m === n);
  const needed = { matrices: isSymmetric ? 'definite' : 'general', fields: [field], rectangular: m !== n } as const;
  const suits = (backend?: Backend): backend is Backend =>
    backend !== undefined &&
    covers(backend.capabilities, needed) &&
    !(needsSymmetric && isSymmetric && backend.capabilities.matrices === 'general') &&
    !registry.whyUnavailable(backend);

  // A slower method needs no less memory, and a caller who asks for a definite matrix wants to hear that it is not.
  const cures = ({ status, code }: SolverError): boolean =>
    (status !== Status.memory || code === 'too-large-for-dense') && !(needsSymmetric && status === Status.notDefinite);

  const offer = ({ names, reason, overrides, reconsider }: Preference): Candidate[] =>
    names
      .map((name) => registry.find(name))
      .filter(suits)
      .map((backend) => ({
        backend,
        reason,
        overrides: overrides && { ...overrides, ...given },
        passesTo: reconsider && ((forecast) => offer(reconsider(forecast) ?? { names: [], reason })[0]),
        cures,
      }));
  const isOrdered = hasOrder || (given.ordering ?? 'auto') !== 'auto';
  const preference = isSymmetric
    ? preferSymmetric(pattern, needsSymmetric ? undefined : matrix)
    : preferGeneral(pattern, isOrdered);
  // Of a sparse method's variants one will do, but Cholesky needs its indefinite successor.
  const preferred = offer(preference).filter(
    (_, at, all) => at === 0 || all[0].backend.capabilities.matrices === 'definite',
  );
  yield* preferred;
  let last = preferred.at(-1)?.backend;
  if (last && preference.reconsider) {
    const reason = 'unsymmetric, with more fill from row interchanges than was forecast';
    yield { backend: last, reason, cures: ({ code }) => code === 'work-limit' };
  }
  if (last) yield stricter(last);
  const outOfCore = registry.find('ma77');
  if (last && isSymmetric && outOfCore && covers(outOfCore.capabilities, needed)) {
    const isTooLarge = ({ status, code }: SolverError): boolean =>
      status === Status.memory && code !== 'too-large-for-dense' && suits(outOfCore);
    yield { backend: outOfCore, reason: 'the factors do not fit in memory', cures: isTooLarge };
  }

  // Then the general-purpose back-ends, each of a wider class than any before it; or one LU for another.
  const breadth = (backend?: Backend): number => (backend ? BREADTH[backend.capabilities.matrices] : -1);
  for (const backend of inOrderOfPreference(registry)) {
    const isOtherLu =
      backend !== last &&
      breadth(backend) === BREADTH.general &&
      preferred.length > 0 &&
      last === preferred.at(-1)?.backend;
    if ((breadth(backend) <= breadth(last) && !isOtherLu) || !suits(backend)) continue;
    const reason = last
      ? `${last.name} failed`
      : `the first available back-end for a matrix that is ${preference.reason}`;
    yield { backend, reason, cures };
    if (backend.capabilities.matrices !== 'definite') yield stricter(backend);
    last = backend;
  }
  if (last) return;
  throw new SolverError(
    Status.unavailable,
    'no-solver',
    `No back-end that is available here takes a ${m} x ${n} ${field} ${symmetry} matrix. The list of solvers says why each is not.`,
  );
}
