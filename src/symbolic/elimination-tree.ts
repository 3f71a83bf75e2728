import { NONE, type Graph } from '../ordering/graph';
import { inversePermutation } from '../ordering/permutation';
import { scratchIntegers, scratchRoom } from '../ordering/scratch';

/** The elimination tree of an ordered graph. Its columns are the vertices, numbered by their place in the order. */
export interface EliminationTree {
  /** A later column, or NONE at a root. */
  readonly parent: Int32Array;
  /** The weight of each column's vertex. */
  readonly weight: Int32Array;
  /** Where each column's part of `later` starts, then where the last one ends. */
  readonly laterStart: Int32Array;
  /** The neighbours that come after each column. */
  readonly later: Int32Array;
}

/** Builds the tree by path compression (Liu, 1986), and the permuted lower triangle in the same pass, in scratch memory. */
export function eliminationTree(graph: Graph, order: Int32Array): EliminationTree {
  const { n, ptr, adjacent } = graph;
  const position = inversePermutation(order, scratchIntegers(n));
  const parent = new Int32Array(n).fill(NONE);
  const ancestor = scratchIntegers(n);
  const weight = new Int32Array(n);
  const laterStart = scratchIntegers(n + 1);
  const later = scratchRoom(ptr[n] >> 1);
  let length = 0;
  for (let column = 0; column < n; column++) {
    const vertex = order[column];
    weight[column] = graph.weight[vertex];
    ancestor[column] = column;
    for (let k = ptr[vertex], end = ptr[vertex + 1]; k < end; k++) {
      let other = position[adjacent[k]];
      if (other > column) {
        later[length++] = other;
        continue;
      }
      for (let above = ancestor[other]; above !== column; other = above, above = ancestor[other]) {
        ancestor[other] = column;
        if (above === other) parent[other] = column;
      }
    }
    laterStart[column + 1] = length;
  }
  return { parent, weight, laterStart, later };
}
