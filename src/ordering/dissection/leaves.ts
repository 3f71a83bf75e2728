import type { Graph } from '../graph';
import { orderGreedily } from '../minimum-degree/eliminate';
import { meanFill } from '../minimum-degree/scores';
import { PartGraphs } from '../part-graphs';
import { Scratch } from '../scratch';
import type { Dissection } from './separators';

/**
 * Reorders each undivided part, in place, by minimum fill. The separator vertices around it are a halo that counts in
 * its degrees (Pellegrini, Roman and Amestoy, 2000).
 */
export function orderLeaves(graph: Graph, { order, leafLength }: Dissection): void {
  Scratch.lend((scratch) => {
    const leaves = new PartGraphs(graph, scratch);
    for (let first = 0; first < graph.n; first++) {
      const length = leafLength[first];
      if (length < 2) continue;
      const local = orderGreedily(leaves.withHalo(order, first, length), meanFill, { interior: length });
      for (let at = 0; at < length; at++) order[first + at] = leaves.vertices[local[at]];
    }
  });
}
