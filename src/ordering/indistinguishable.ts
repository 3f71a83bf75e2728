import type { int } from '../portable/types';
import { NONE, type Graph } from './graph';
import { scramble } from './hash';
import { quotientGraph, ungrouped, type Grouping, type QuotientGraph } from './quotient';

/** Building the smaller graph costs more than it saves unless this share of the vertices goes. */
const LEAST_SAVING = 0.1;
/** How many vertices are tried before a large graph is searched in full. */
const SAMPLE_SIZE = 256;

/** Groups the vertices that are adjacent and have the same other neighbours, where that pays (Ashcraft, 1995). */
export function compressGraph(graph: Graph): QuotientGraph {
  if (graph.n > 16 * SAMPLE_SIZE && !sampleHasTwins(graph)) return ungrouped(graph);
  const grouping = groupTwins(graph);
  const saved = graph.n - (grouping.start.length - 1);
  return saved > LEAST_SAVING * graph.n ? quotientGraph(graph, grouping, true) : ungrouped(graph);
}

/** A hash of the vertex and its neighbours, in any order. */
function neighbourhoodHash({ ptr, adjacent }: Graph, vertex: int): int {
  let hash = scramble(vertex);
  for (let k = ptr[vertex], end = ptr[vertex + 1]; k < end; k++) hash = (hash + scramble(adjacent[k])) | 0;
  return hash;
}

/** Whether enough of a sample has a twin for the full search to be worth making. */
function sampleHasTwins(graph: Graph): boolean {
  const { n, ptr, adjacent } = graph;
  let found = 0;
  // Past this many steps the full search is no dearer than the sample.
  let budget = ptr[n];
  for (let sample = 0; sample < SAMPLE_SIZE; sample++) {
    const vertex = (scramble(sample) >>> 1) % n;
    const degree = ptr[vertex + 1] - ptr[vertex];
    const hash = neighbourhoodHash(graph, vertex);
    for (let k = ptr[vertex]; k < ptr[vertex + 1]; k++) {
      const other = adjacent[k];
      if (ptr[other + 1] - ptr[other] !== degree) continue;
      if ((budget -= degree) < 0) return true;
      if (neighbourhoodHash(graph, other) !== hash) continue;
      if (++found >= (SAMPLE_SIZE * LEAST_SAVING) / 2) return true;
      break;
    }
  }
  return false;
}

function groupTwins(graph: Graph): Grouping {
  const { n, ptr, adjacent } = graph;
  const hash = new Int32Array(n);
  for (let vertex = 0; vertex < n; vertex++) hash[vertex] = neighbourhoodHash(graph, vertex);

  const start = new Int32Array(n + 1);
  const members = new Int32Array(n);
  const grouped = new Uint8Array(n);
  const seenBy = new Int32Array(n).fill(NONE);
  let groups = 0;
  let placed = 0;
  for (let vertex = 0; vertex < n; vertex++) {
    if (grouped[vertex]) continue;
    members[placed++] = vertex;
    const begin = ptr[vertex];
    const end = ptr[vertex + 1];
    for (let k = begin; k < end; k++) {
      const other = adjacent[k];
      if (hash[other] !== hash[vertex] || ptr[other + 1] - ptr[other] !== end - begin) continue;
      if (seenBy[vertex] !== vertex) {
        seenBy[vertex] = vertex;
        for (let q = begin; q < end; q++) seenBy[adjacent[q]] = vertex;
      }
      if (!allNeighboursSeen(graph, other, seenBy, vertex)) continue;
      grouped[other] = 1;
      members[placed++] = other;
    }
    start[++groups] = placed;
  }
  return { start: start.slice(0, groups + 1), members };
}

function allNeighboursSeen({ ptr, adjacent }: Graph, vertex: int, seenBy: Int32Array, by: int): boolean {
  for (let k = ptr[vertex], end = ptr[vertex + 1]; k < end; k++) if (seenBy[adjacent[k]] !== by) return false;
  return true;
}
