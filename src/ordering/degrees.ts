import { countsToStarts } from '../matrix/arrays';
import type { Graph } from './graph';

/** The vertices from the fewest neighbours to the most, ties in their natural order. */
export function verticesByDegree({ n, ptr }: Graph): Int32Array {
  const next = new Int32Array(n + 1);
  for (let vertex = 0; vertex < n; vertex++) next[ptr[vertex + 1] - ptr[vertex] + 1]++;
  countsToStarts(next);
  const sorted = new Int32Array(n);
  for (let vertex = 0; vertex < n; vertex++) sorted[next[ptr[vertex + 1] - ptr[vertex]]++] = vertex;
  return sorted;
}
