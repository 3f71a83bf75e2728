import type { AssemblyTree } from './assembly-tree';
import { frontEntries, frontFlops } from './front-cost';

/** What a factorization costs if no pivot is delayed. */
export interface TreeCost {
  /** The entries of L with its diagonal, stored zeros included. */
  readonly entries: number;
  /** The operations of LDL^T. */
  readonly flops: number;
  /** The order of the largest front. */
  readonly maxFront: number;
}

/** Sums the costs of the fronts. */
export function treeCost({ nodeCount, pivotStart, rowStart }: AssemblyTree): TreeCost {
  let entries = 0;
  let flops = 0;
  let maxFront = 0;
  for (let node = 0; node < nodeCount; node++) {
    const pivots = pivotStart[node + 1] - pivotStart[node];
    const rows = rowStart[node + 1] - rowStart[node];
    entries += frontEntries(pivots, rows);
    flops += frontFlops(pivots, rows);
    maxFront = Math.max(maxFront, pivots + rows);
  }
  return { entries, flops, maxFront };
}
