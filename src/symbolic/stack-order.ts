import { NONE } from '../ordering/graph';
import { scratchIntegers, scratchReals } from '../ordering/scratch';
import { ChildLists } from './children';
import { triangle } from './front-cost';
import type { FrontForest } from './supernodes';

/**
 * The place of each front in the postorder that keeps the stack of contributions lowest: children come in falling
 * order of their subtree's peak less what they leave behind (Liu, 1986).
 */
export function stackSavingPlaces({ parent, pivots, rows }: FrontForest): Int32Array {
  const count = parent.length;
  const children = new ChildLists(count);
  const released = scratchReals(count);
  const subtreeSize = scratchIntegers(count);
  // At first, where each subtree starts within its parent's.
  const place = scratchIntegers(count);
  for (let node = 0, rootStart = 0; node < count; node++) {
    let stacked: number = 0;
    let peak: number = 0;
    let size = 0;
    for (let k = 0, childCount = children.sort(node, released); k < childCount; k++) {
      const child = children.sorted[k];
      stacked += triangle(rows[child]);
      peak = Math.max(peak, stacked + released[child]);
      place[child] = size;
      size += subtreeSize[child];
    }
    released[node] = Math.max(peak, stacked + triangle(pivots[node] + rows[node])) - triangle(rows[node]);
    subtreeSize[node] = size + 1;
    if (parent[node] !== NONE) {
      children.add(parent[node], node);
    } else {
      place[node] = rootStart;
      rootStart += size + 1;
    }
  }
  for (let node = count - 1; node >= 0; node--) if (parent[node] !== NONE) place[node] += place[parent[node]];
  for (let node = 0; node < count; node++) place[node] += subtreeSize[node] - 1;
  return place;
}
