import { denseLength } from '../../matrix/dense-lines';
import type { int } from '../../portable/types';
import { verticesByDegree } from '../degrees';
import type { Graph } from '../graph';

/** The vertices before `interior` with so many neighbours that keeping their degrees would take quadratic time. */
export function denseVertices(graph: Graph, interior: int): Int32Array {
  const { n, ptr } = graph;
  const limit = Math.trunc(denseLength(n));
  let count = 0;
  for (let vertex = 0; vertex < interior; vertex++) if (ptr[vertex + 1] - ptr[vertex] > limit) count++;
  const dense = new Int32Array(count);
  if (count === 0) return dense;
  const byDegree = verticesByDegree(graph);
  for (let at = n - 1; count > 0; at--) if (byDegree[at] < interior) dense[--count] = byDegree[at];
  return dense;
}
