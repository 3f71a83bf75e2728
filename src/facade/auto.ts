import { SolverError } from '../contract/error';
import { Status } from '../contract/status';
import type { CompressedMatrix } from '../matrix/types';
import type { BackendRegistry } from '../registry/registry';
import { covers, inOrderOfPreference } from '../registry/substitutes';
import type { Candidate } from './candidate';
import type { System } from './system';

/** Up to this order ma27 is done before WebAssembly has been set up. */
const TINY = 40;

/** The back-ends that `auto` tries, best first. */
export function autoCandidates(registry: BackendRegistry, system: System, matrix?: CompressedMatrix): Candidate[] {
  const { m, n, field } = system.pattern;
  const symmetry = matrix ? system.symmetryOf(matrix) : system.pattern.symmetry;
  const symmetric =
    symmetry === 'symmetric' || symmetry === 'hermitian' || (!matrix && symmetry === 'general' && m === n);
  const needed = { matrices: symmetric ? 'definite' : 'general', fields: [field], rectangular: m !== n } as const;
  const reason = `${n <= TINY ? 'tiny' : 'sparse'} ${field} ${symmetric ? 'symmetric' : 'unsymmetric'} matrix`;
  const candidates = inOrderOfPreference(registry, n <= TINY ? ['ma27'] : [])
    .filter((backend) => covers(backend.capabilities, needed) && !registry.whyUnavailable(backend))
    .map((backend) => ({ backend, reason }));
  if (candidates.length > 0) return candidates;
  throw new SolverError(
    Status.unavailable,
    'no-solver',
    `No available back-end in this registry takes a ${m} x ${n} ${field} ${symmetry} matrix. Register one that does.`,
  );
}
