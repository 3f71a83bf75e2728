import type { Graph } from '../graph';

/** The vertices before `interior` with so many neighbours that keeping their degrees would take quadratic time. */
export function denseVertices({ n, ptr }: Graph, interior: number): number[] {
  const degreeOf = (vertex: number): number => ptr[vertex + 1] - ptr[vertex];
  const limit = 10 * Math.sqrt(n);
  const dense: number[] = [];
  for (let vertex = 0; vertex < interior; vertex++) if (degreeOf(vertex) > limit) dense.push(vertex);
  return dense.sort((a, b) => degreeOf(a) - degreeOf(b));
}
