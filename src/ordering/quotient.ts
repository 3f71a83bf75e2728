import { NONE, type Graph } from './graph';
import { identityPermutation } from './permutation';

/** A partition of the matrix's rows. The rows of a group stay adjacent, in their listed order, and in one front. */
export interface Grouping {
  /** Where each group starts in `members`, then where the last one ends. No group is empty. */
  readonly start: Int32Array;
  readonly members: Int32Array;
}

/** A graph with a vertex for each group, whose weight is the group's size. */
export interface QuotientGraph {
  readonly graph: Graph;
  readonly grouping: Grouping;
}

/** The graph of a matrix, with each row a group by itself. */
export function ungrouped(graph: Graph): QuotientGraph {
  return { graph, grouping: { start: identityPermutation(graph.n + 1), members: identityPermutation(graph.n) } };
}

/**
 * Contracts each group to a vertex that has the neighbours of all its members. Where the members of every group
 * are known to be `alike` in their neighbours, only the first is read.
 */
export function quotientGraph(graph: Graph, grouping: Grouping, alike: boolean = false): QuotientGraph {
  const { start, members } = grouping;
  const n = start.length - 1;
  const groupOf = new Int32Array(graph.n);
  const weight = new Int32Array(n);
  let capacity = 0;
  for (let group = 0; group < n; group++) {
    for (let m = start[group]; m < start[group + 1]; m++) {
      const member = members[m];
      groupOf[member] = group;
      weight[group] += graph.weight[member];
      if (!alike || m === start[group]) capacity += graph.ptr[member + 1] - graph.ptr[member];
    }
  }

  const ptr = new Int32Array(n + 1);
  const adjacent = new Int32Array(capacity);
  const seenBy = new Int32Array(n).fill(NONE);
  const { ptr: memberPtr, adjacent: memberAdjacent } = graph;
  let length = 0;
  for (let group = 0; group < n; group++) {
    seenBy[group] = group;
    for (let m = start[group], last = alike ? m + 1 : start[group + 1]; m < last; m++) {
      for (let k = memberPtr[members[m]], end = memberPtr[members[m] + 1]; k < end; k++) {
        const other = groupOf[memberAdjacent[k]];
        if (seenBy[other] === group) continue;
        seenBy[other] = group;
        adjacent[length++] = other;
      }
    }
    ptr[group + 1] = length;
  }
  return { graph: { n, ptr, adjacent: adjacent.slice(0, length), weight }, grouping };
}
