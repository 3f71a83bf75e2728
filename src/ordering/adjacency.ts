import { countsToStarts } from '../matrix/arrays';
import type { CompressedPattern } from '../matrix/types';
import { compiled } from '../portable/compiled';
import type { int, Pattern } from '../portable/types';
import type { Graph } from './graph';
import { compressGraph } from './indistinguishable';
import type { QuotientGraph } from './quotient';

/** The graph of A + A^T without its diagonal, from a lower triangle or a square general pattern. */
export function adjacencyGraph(pattern: CompressedPattern): Graph {
  return passes.graphOfPattern(pattern, pattern.symmetry === 'general');
}

/** That graph with its indistinguishable vertices grouped. In one call, the whole graph is never copied. */
export function compressedGraph(pattern: CompressedPattern): QuotientGraph {
  return passes.compressPattern(pattern, pattern.symmetry === 'general');
}

const passes = /* @__PURE__ */ compiled({ graphOfPattern, compressPattern });

function compressPattern(pattern: Pattern, isGeneral: boolean): QuotientGraph {
  return compressGraph(graphOfPattern(pattern, isGeneral));
}

function graphOfPattern(pattern: Pattern, isGeneral: boolean): Graph {
  const { n } = pattern;
  const ptr = countsToStarts(countEnds(pattern));
  const ends = listEnds(pattern, ptr);
  const adjacent = isGeneral ? ends.slice(0, dropRepeats(n, ptr, ends)) : ends;
  return { n, ptr, adjacent, weight: new Int32Array(n).fill(1) };
}

function countEnds({ n, ptr, row }: Pattern): Int32Array {
  const counts = new Int32Array(n + 1);
  for (let j = 0; j < n; j++) {
    let offDiagonal = 0;
    for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
      const i = row[k];
      if (i === j) continue;
      counts[i + 1]++;
      offDiagonal++;
    }
    counts[j + 1] += offDiagonal;
  }
  return counts;
}

function listEnds({ n, ptr, row }: Pattern, start: Int32Array): Int32Array {
  const adjacent = new Int32Array(start[n]);
  const next = start.slice(0, n);
  for (let j = 0; j < n; j++) {
    let own = next[j];
    for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
      const i = row[k];
      if (i === j) continue;
      adjacent[own++] = i;
      adjacent[next[i]++] = j;
    }
    next[j] = own;
  }
  return adjacent;
}

/** An entry and its mirror image give the same edge. Keeps one, in place, and returns the length left. */
function dropRepeats(n: int, ptr: Int32Array, adjacent: Int32Array): int {
  const seenBy = new Int32Array(n);
  let length = 0;
  for (let vertex = 1, k = 0; vertex <= n; vertex++) {
    for (const end = ptr[vertex]; k < end; k++) {
      const neighbour = adjacent[k];
      if (seenBy[neighbour] === vertex) continue;
      seenBy[neighbour] = vertex;
      adjacent[length++] = neighbour;
    }
    ptr[vertex] = length;
  }
  return length;
}
