import { SolverError } from '../contract/error';
import { Status } from '../contract/status';
import { widthOf, type CompressedPattern } from '../matrix/types';
import { NONE } from '../ordering/graph';
import type { AssemblyTree } from '../symbolic/assembly-tree';
import { sidesOf } from './sides';

const GIB = 2 ** 30;
/** Of WebAssembly's 4 GiB, the kernels' own workspace and the gaps between blocks take some. */
const ROOM = 3.9 * GIB;
/** The width of a block in src/kernels/assembly/dense/trapezoid.ts. */
const TRAPEZOID_BLOCK = 128;

/** The bytes that a factorization needs in the kernels' memory at its peak, if no pivot is delayed. */
export function footprint(
  { n, nodeCount, pivotStart, rowStart, parent }: AssemblyTree,
  pattern: CompressedPattern,
): number {
  const scalar = 8 * widthOf(pattern.field);
  const ofChildren = new Float64Array(nodeCount);
  let held = 0;
  let peak = 0;
  for (let node = 0; node < nodeCount; node++) {
    const pivots = pivotStart[node + 1] - pivotStart[node];
    const rows = rowStart[node + 1] - rowStart[node];
    const contribution = (rows * (rows + Math.min(rows, TRAPEZOID_BLOCK))) / 2;
    held += pivots * (pivots + rows) + contribution;
    peak = Math.max(peak, held);
    held -= ofChildren[node];
    if (parent[node] !== NONE) ofChildren[parent[node]] += contribution;
  }
  return (
    scalar * (sidesOf(pattern) * peak + 4 * n + pattern.row.length) +
    4 * (2 * pattern.row.length + 2 * rowStart[nodeCount] + 4 * n + 12 * nodeCount)
  );
}

/** Refuses a factorization that cannot fit, before any work goes into it. */
export function requireRoom(tree: AssemblyTree, pattern: CompressedPattern): void {
  const bytes = footprint(tree, pattern);
  if (bytes <= ROOM) return;
  const cure =
    pattern.symmetry === 'general' || pattern.field === 'complex'
      ? 'Try another ordering; ma77, which keeps its factors in files, takes real symmetric matrices only.'
      : 'Use ma77, which keeps its factors in files.';
  throw new SolverError(
    Status.memory,
    'too-large-for-core',
    `The factorization needs ${(bytes / GIB).toFixed(1)} GiB, and WebAssembly allows 4. ${cure}`,
  );
}
