import { SolverError, Status } from 'sparsolve/backend';

const GIB = 2 ** 30;
/** WebAssembly's 4 GiB, less room for the matrix and the workspace. */
const ROOM = 3.5 * GIB;

/** Refuses, before anything is allocated, factors of this many values. `what` says why they are so many. */
export function requireFit(values: number, what: string, sparseBackend: string): void {
  if (8 * values <= ROOM) return;
  const size = `${((8 * values) / GIB).toFixed(1)} GiB, and the limit is ${ROOM / GIB} GiB`;
  throw new SolverError(
    Status.memory,
    'too-large-for-dense',
    `${what} needs ${size}. Use a sparse back-end such as ${sparseBackend}.`,
  );
}
