// Halves a graph by contracting a heavy-edge matching (Karypis and Kumar, 1998).
import { NONE } from '../memory/ints';
import { Ints } from './arrays';
import { Cut, randomBelow } from './cut';
import { newSubgraph, Subgraph } from './subgraph';

const SHUFFLE_WINDOW: i32 = 256;

/** A coarser graph that links to this one, with no pair heavier than `heaviest`. It works in the cut's workspace. */
export function coarsen(graph: Subgraph, cut: Cut, heaviest: i32, shuffles: bool): Subgraph | null {
  const mate = cut.next;
  let pairs = matchHeavyEdges(graph, cut, mate, heaviest, shuffles);
  if (4 * pairs < graph.n) pairs += matchSiblings(graph, mate, cut.previous, heaviest);
  const entries = graph.ptr[graph.n];
  const coarse = newSubgraph(graph.n - pairs, entries, <u64>entries + graph.n);
  if (!coarse) return null;
  coarse.edgeWeight = coarse.adjacent.after(entries);
  coarse.coarseOf = coarse.edgeWeight.after(entries);
  coarse.totalWeight = graph.totalWeight;
  coarse.link = graph;
  contract(graph, mate, coarse, cut.previous);
  return coarse;
}

/** Pairs each vertex with the free neighbour that is most strongly tied to it for its weight; a single is its own mate. */
function matchHeavyEdges(graph: Subgraph, cut: Cut, mate: Ints, heaviest: i32, shuffles: bool): i32 {
  const n = graph.n;
  const adjacent = graph.adjacent;
  const weight = graph.weight;
  const edgeWeight = graph.edgeWeight;
  const visits = cut.log;
  for (let at = 0; at < n; at++) {
    // Only nearby vertices change places, which spares the cache.
    const other = shuffles ? at - randomBelow(cut, min(at + 1, SHUFFLE_WINDOW)) : at;
    visits[at] = visits[other];
    visits[other] = at;
    mate[at] = at;
  }
  let pairs = 0;
  for (let at = 0; at < n; at++) {
    const vertex = visits[at];
    if (mate[vertex] != vertex) continue;
    const room = heaviest - weight[vertex];
    let best = vertex;
    let bestTie: i64 = 0;
    let bestWeight: i64 = 1;
    for (let k = graph.ptr[vertex], end = graph.ptr[vertex + 1]; k < end; k++) {
      const neighbour = adjacent[k];
      if (mate[neighbour] != neighbour) continue;
      const tie: i64 = edgeWeight ? edgeWeight[k] : 1;
      if (tie * bestWeight <= bestTie * weight[neighbour] || weight[neighbour] > room) continue;
      best = neighbour;
      bestTie = tie;
      bestWeight = weight[neighbour];
    }
    mate[vertex] = best;
    mate[best] = vertex;
    pairs += i32(best != vertex);
  }
  return pairs;
}

/** Around hubs few edges can be matched, so singles with the same first neighbour pair up too (LaSalle et al., 2015). */
function matchSiblings(graph: Subgraph, mate: Ints, waiting: Ints, heaviest: i32): i32 {
  waiting.reset(graph.n, NONE);
  let pairs = 0;
  for (let vertex = 0; vertex < graph.n; vertex++) {
    if (mate[vertex] != vertex || 2 * graph.weight[vertex] > heaviest) continue;
    const hub = graph.adjacent[graph.ptr[vertex]];
    const sibling = waiting[hub];
    waiting[hub] = sibling == NONE ? vertex : NONE;
    if (sibling == NONE) continue;
    mate[vertex] = sibling;
    mate[sibling] = vertex;
    pairs++;
  }
  return pairs;
}

function contract(graph: Subgraph, mate: Ints, coarse: Subgraph, placeOf: Ints): void {
  const n = graph.n;
  const adjacent = graph.adjacent;
  const edgeWeight = graph.edgeWeight;
  const coarseOf = coarse.coarseOf;
  const merged = coarse.adjacent;
  const mergedWeight = coarse.edgeWeight;
  for (let vertex = 0, count = 0; vertex < n; vertex++)
    coarseOf[vertex] = mate[vertex] < vertex ? coarseOf[mate[vertex]] : count++;
  placeOf.reset(coarse.n, NONE);
  for (let vertex = 0, length = 0; vertex < n; vertex++) {
    if (mate[vertex] < vertex) continue;
    const own = coarseOf[vertex];
    const start = length;
    let weight = 0;
    for (let member = vertex; ; member = mate[vertex]) {
      weight += graph.weight[member];
      for (let k = graph.ptr[member], end = graph.ptr[member + 1]; k < end; k++) {
        const other = coarseOf[adjacent[k]];
        if (other == own) continue;
        // Whether an edge is new is a toss-up, so there is no branch on it.
        const known = placeOf[other];
        const isNew = known < start;
        const place = select(length, known, isNew);
        mergedWeight[length] = 0;
        length += i32(isNew);
        placeOf[other] = place;
        merged[place] = other;
        mergedWeight[place] += edgeWeight ? edgeWeight[k] : 1;
      }
      if (member == mate[vertex]) break;
    }
    coarse.weight[own] = weight;
    coarse.ptr[own + 1] = length;
  }
}
