import type { Columns } from '../graph';
import { inversePermutation } from '../permutation';
import { scratchRoom } from '../scratch';
import type { EliminationGraph } from './elimination-graph';
import { COVERED, Node, vertexOf } from './node';

/**
 * The columns of L from a graph that was eliminated in full. An element's size is exact, whatever the degrees were.
 * Its parent is the pivot that absorbed it, or if it was covered before that, the first of its variables to go.
 */
export function countedColumns({ nodes, pool, recordsEnd, placement }: EliminationGraph): Columns {
  const { order } = placement;
  const position = inversePermutation(order, scratchRoom(order.length));
  const parent = placement.parent.slice();
  for (let element = 0; element < recordsEnd; element += Node.Stride) {
    if (nodes[element + Node.Size] !== COVERED) continue;
    let first = order.length;
    for (let at = nodes[element + Node.Start], end = at + nodes[element + Node.Length]; at < end; at++)
      first = Math.min(first, position[vertexOf(pool[at])]);
    parent[nodes[element + Node.Column]] = first;
  }
  const weight = new Int32Array(order.length);
  for (let column = 0; column < order.length; column++) weight[column] = placement.weight[order[column]];
  return { parent, weight, below: placement.below.slice() };
}
