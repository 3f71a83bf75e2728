import { NONE } from '../ordering/graph';
import { scratchCopy, scratchIntegers, scratchReals } from '../ordering/scratch';
import type { int } from '../portable/types';
import { ChildLists } from './children';
import { frontEntries, triangle } from './front-cost';
import type { FrontForest } from './supernodes';

// Rough times in nanoseconds on one core; only their ratios matter.
/** An operation in a dense kernel. */
const FLOP_TIME = 0.04;
/** Passing one entry from a child to its parent. */
const ASSEMBLY_TIME = 1;
/** Setting up a front. */
const FRONT_TIME = 300;
/** Clearing and storing one more entry of L, and reading it in the solves. From 2 to 16, ma57 took about as long. */
const ENTRY_TIME = 8;

/** The share of a front's entries of L that may be zeros after it takes in a small child. 0.25 took 4% longer. */
const MODERATE_ZEROS = 0.1;

/** Fewer and larger fronts, and the one that each of the original fronts went into. */
export interface Amalgamation extends FrontForest {
  readonly nodeOf: Int32Array;
}

/**
 * Relaxed amalgamation (Duff and Reid, 1983; Ashcraft and Grimes, 1989). From the leaves up, each front takes in
 * any child that is cheaper merged, and any with under `smallChild` pivots that leaves its zeros moderate.
 * With `smallChild` 1, no zero is added.
 */
export function amalgamate(forest: FrontForest, smallChild: int): Amalgamation {
  const { parent, rows } = forest;
  const count = parent.length;
  const pivots = scratchCopy(forest.pivots);
  const zeros = scratchReals(count);
  const merged = scratchIntegers(count);
  const children = new ChildLists(count);
  // The child with the most rows adds the fewest zeros for each pivot, and saves the most assembly.
  const priority = scratchReals(count);
  for (let node = 0; node < count; node++) priority[node] = rows[node];
  let left = count;
  for (let node = 0; node < count && smallChild > 1; node++) {
    for (let k = 0, childCount = children.sort(node, priority); k < childCount; k++) {
      const child = children.sorted[k];
      const added = pivots[child] * (pivots[node] + rows[node] - rows[child]);
      const allZeros = zeros[node] + zeros[child] + added;
      // The child's own zeros count too: else each step up a chain would pay, and its front would grow far too long.
      const cost =
        (zeros[child] + added) * zeroTime(pivots[child], rows[child], pivots[node] + rows[node]) -
        triangle(rows[child]) * ASSEMBLY_TIME -
        FRONT_TIME;
      const share = allZeros / frontEntries(pivots[node] + pivots[child], rows[node]);
      if (cost >= 0 && (pivots[child] >= smallChild || share > MODERATE_ZEROS)) continue;
      pivots[node] += pivots[child];
      zeros[node] = allZeros;
      merged[child] = 1;
      left--;
    }
    if (parent[node] !== NONE) children.add(parent[node], node);
  }
  return contract({ parent, pivots, rows }, merged, left);
}

/** The time lost to each zero when a child's pivots are eliminated in its parent's front. */
function zeroTime(pivots: int, rows: int, parentOrder: int): number {
  return ENTRY_TIME + (pivots + rows + parentOrder + 1) * FLOP_TIME;
}

function contract(forest: FrontForest, merged: Int32Array, count: int): Amalgamation {
  const nodeOf = scratchIntegers(merged.length);
  const parent = scratchIntegers(count);
  const pivots = scratchIntegers(count);
  const rows = scratchIntegers(count);
  for (let old = merged.length - 1, node = count; old >= 0; old--) {
    const above = forest.parent[old] === NONE ? NONE : nodeOf[forest.parent[old]];
    nodeOf[old] = merged[old] ? above : --node;
    if (merged[old]) continue;
    parent[node] = above;
    pivots[node] = forest.pivots[old];
    rows[node] = forest.rows[old];
  }
  return { parent, pivots, rows, nodeOf };
}
