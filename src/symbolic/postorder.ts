import { NONE } from '../ordering/graph';
import { scratchIntegers } from '../ordering/scratch';

/** A postorder of a forest. */
export interface Postorder {
  /** The nodes, each straight after its descendants. */
  readonly order: Int32Array;
  /** Where each node's subtree starts in `order`. */
  readonly subtreeStart: Int32Array;
}

/** Postorders a forest whose parents have higher numbers than their children. Siblings keep their order. */
export function postorder(parent: Int32Array): Postorder {
  const n = parent.length;
  // Holds a node's number of descendants until it is placed, and then the end of the room left for them.
  const room = scratchIntegers(n);
  for (let node = 0; node < n; node++) if (parent[node] !== NONE) room[parent[node]] += room[node] + 1;
  const order = scratchIntegers(n);
  for (let node = n - 1, rootRoom = n; node >= 0; node--) {
    const size = room[node] + 1;
    const start = parent[node] === NONE ? (rootRoom -= size) : (room[parent[node]] -= size);
    room[node] = start + size - 1;
    order[start + size - 1] = node;
  }
  return { order, subtreeStart: room };
}
