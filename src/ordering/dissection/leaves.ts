import type { Graph } from '../graph';
import { orderGreedily } from '../minimum-degree/eliminate';
import { Rule } from '../minimum-degree/scores';
import { PartGraphs } from '../part-graphs';
import { releaseScratch, scratchMark, scratchRoom } from '../scratch';
import type { Dissection } from './separators';

/**
 * Gives the order with each undivided part reordered, perhaps in place, by minimum fill. The separator vertices around
 * a part are a halo that counts in its degrees (Pellegrini, Roman and Amestoy, 2000).
 */
export function orderLeaves(graph: Graph, { order, leafLength }: Dissection): Int32Array {
  const leaves = new PartGraphs(graph);
  for (let first = 0; first < graph.n; first++) {
    const length = leafLength[first];
    if (length < 2) continue;
    const mark = scratchMark();
    const local = scratchRoom(length);
    orderGreedily(leaves.withHalo(order, first, length), Rule.MeanFill, local);
    for (let at = 0; at < length; at++) order[first + at] = leaves.vertices[local[at]];
    releaseScratch(mark);
  }
  return order;
}
