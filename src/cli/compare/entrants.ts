// Which back-ends take part in a comparison.
import { totalmem } from 'node:os';
import { hasPositiveDiagonal } from '../../facade/auto/traits';
import { initialize, solvers, type SolverListing } from '../../index';
import { isSymmetricOrHermitian, widthOf, type CompressedMatrix, type Symmetry } from '../../matrix/types';
import { bytesText } from '../layout';

/** Above what the dense kernels reach on a few cores, so that no back-end that could finish is left out. */
const DENSE_FLOPS_A_SECOND = 2e11;

/** A back-end that may take part. `auto` has no listing. */
export interface Entrant {
  readonly name: string;
  readonly listing?: SolverListing;
  /** Whether the user asked for it. */
  readonly isNamed: boolean;
}

/** The back-ends of these names, each once; or else all that are available. */
export function entrantsFrom(names: readonly string[] | undefined): Entrant[] {
  const all = solvers();
  if (!names)
    return all.filter(({ available }) => available).map((listing) => ({ name: listing.name, listing, isNamed: false }));
  const entrants = names.map((given): Entrant => {
    const name = given.toLowerCase();
    const listing = all.find((each) => each.name === name || each.aliases.includes(name));
    // The library refuses an unknown name, and offers the nearest ones.
    if (!listing && name !== 'auto') initialize(given).terminate();
    return { name: listing?.name ?? name, listing, isNamed: true };
  });
  return [...new Map(entrants.map((entrant) => [entrant.name, entrant])).values()];
}

function denseObstacle({ m, n, field }: CompressedMatrix, isNamed: boolean, seconds: number): string | undefined {
  const width = widthOf(field);
  const bytes = 8 * width * m * n;
  if (bytes > Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2)
    return `dense storage would take ${bytesText(bytes)}, over half of the memory`;
  const flops = (width ** 2 * m * n * Math.min(m, n)) / 3;
  if (!isNamed && flops > DENSE_FLOPS_A_SECOND * seconds)
    return 'dense factors would not be ready within the time limit';
  return undefined;
}

/** Why a back-end is not run on this matrix, whose values have the given symmetry, if it is not. */
export function obstacleTo(
  { name, listing, isNamed }: Entrant,
  matrix: CompressedMatrix,
  symmetry: Symmetry,
  seconds: number,
): string | undefined {
  if (!listing) return undefined;
  const { available, reason, description, capabilities } = listing;
  if (!available) return `not available: ${reason}`;
  if (!capabilities.fields.includes(matrix.field)) return `not for ${matrix.field} matrices`;
  if (matrix.m !== matrix.n && !capabilities.rectangular) return 'for square matrices only';
  if (capabilities.matrices !== 'general' && !isSymmetricOrHermitian(symmetry)) return 'for symmetric matrices only';
  if (capabilities.matrices === 'definite' && !hasPositiveDiagonal(matrix))
    return 'for positive definite matrices only, and the diagonal is not all positive';
  if (name === 'mumps-mpi' && !isNamed) return 'starts MPI ranks, so it runs only where --solver names it';
  return description?.startsWith('dense') ? denseObstacle(matrix, isNamed, seconds) : undefined;
}
