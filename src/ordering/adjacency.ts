import { countsToStarts } from '../matrix/arrays';
import type { CompressedPattern } from '../matrix/types';
import type { Graph } from './graph';

/** The graph of A + A^T without its diagonal, from a lower triangle or a square general pattern. */
export function adjacencyGraph(pattern: CompressedPattern): Graph {
  const { n } = pattern;
  const ptr = countsToStarts(countEnds(pattern));
  const adjacent = listEnds(pattern, ptr);
  const length = pattern.symmetry === 'general' ? dropRepeats(n, ptr, adjacent) : adjacent.length;
  return { n, ptr, adjacent: adjacent.subarray(0, length), weight: new Int32Array(n).fill(1) };
}

function countEnds({ n, ptr, row }: CompressedPattern): Int32Array {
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

function listEnds({ n, ptr, row }: CompressedPattern, start: Int32Array): Int32Array {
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
function dropRepeats(n: number, ptr: Int32Array, adjacent: Int32Array): number {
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
