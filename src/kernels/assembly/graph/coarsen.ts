// Halves a graph by contracting a heavy-edge matching (Karypis and Kumar, 1998).
import { NONE } from '../memory/ints';
import { Ints } from './arrays';
import { Cut, randomBelow } from './cut';
import { newSubgraph, Subgraph } from './subgraph';

const SHUFFLE_WINDOW: i32 = 256;

/** A coarser graph that links to this one, with no pair heavier than `heaviest`. It works in the cut's workspace. */
export function coarsen(graph: Subgraph, cut: Cut, heaviest: i32, shuffles: bool): Subgraph | null {
  // A single is its own mate.
  const mate = cut.next;
  let pairs = matchHeavyEdges(graph, cut, mate, heaviest, shuffles);
  if (4 * pairs < graph.n) pairs += pairSiblings(graph, mate, cut.previous, heaviest);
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

/** Pairs each vertex that is still single with its best neighbour, and gives the number of pairs. */
function matchHeavyEdges(graph: Subgraph, cut: Cut, mate: Ints, heaviest: i32, shuffles: bool): i32 {
  const n = graph.n;
  const visits = cut.log;
  const appeal = cut.gain;
  for (let at = 0; at < n; at++) {
    // Only nearby vertices change places, which spares the cache.
    const other = shuffles ? at - randomBelow(cut, min(at + 1, SHUFFLE_WINDOW)) : at;
    visits[at] = visits[other];
    visits[other] = at;
    mate[at] = at;
    appeal[at] = reinterpret<i32>(1 / <f32>graph.weight[at]);
  }
  let pairs = 0;
  for (let at = 0; at < n; at++) {
    const vertex = visits[at];
    if (mate[vertex] != vertex) continue;
    const best = bestNeighbour(graph, vertex, appeal);
    if (best == NONE || graph.weight[vertex] + graph.weight[best] > heaviest) continue;
    mate[best] = vertex;
    mate[vertex] = best;
    appeal[vertex] = appeal[best] = 0;
    pairs++;
  }
  return pairs;
}

/**
 * The single neighbour with the heaviest edge for its own weight, or NONE. `appeal` holds the bits of the inverse of
 * each single's weight, and 0 for the others. Such bits compare as their numbers do, with no branch.
 */
function bestNeighbour(graph: Subgraph, vertex: i32, appeal: Ints): i32 {
  const adjacent = graph.adjacent;
  const edgeWeight = graph.edgeWeight;
  let best = NONE;
  let bestRating = 0;
  for (let k = graph.ptr[vertex], end = graph.ptr[vertex + 1]; k < end; k++) {
    const neighbour = adjacent[k];
    let rating = appeal[neighbour];
    if (edgeWeight) rating = reinterpret<i32>(reinterpret<f32>(rating) * <f32>edgeWeight[k]);
    best = select(neighbour, best, rating > bestRating);
    bestRating = max(rating, bestRating);
  }
  return best;
}

/** Around hubs few edges can be used, so singles with the same first neighbour pair up too (LaSalle et al., 2015). */
function pairSiblings(graph: Subgraph, mate: Ints, waiting: Ints, heaviest: i32): i32 {
  waiting.reset(graph.n, NONE);
  let pairs = 0;
  for (let vertex = 0; vertex < graph.n; vertex++) {
    if (mate[vertex] != vertex || graph.weight[vertex] > heaviest / 2) continue;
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

function contract(graph: Subgraph, mate: Ints, coarse: Subgraph, tie: Ints): void {
  const n = graph.n;
  const adjacent = graph.adjacent;
  const edgeWeight = graph.edgeWeight;
  const coarseOf = coarse.coarseOf;
  const merged = coarse.adjacent;
  for (let vertex = 0, count = 0; vertex < n; vertex++)
    coarseOf[vertex] = mate[vertex] < vertex ? coarseOf[mate[vertex]] : count++;
  tie.reset(coarse.n, 0);
  for (let vertex = 0, length = 0; vertex < n; vertex++) {
    if (mate[vertex] < vertex) continue;
    const pair = coarseOf[vertex];
    let weight = 0;
    // So that the pair never seems new to itself.
    tie[pair] = 1;
    for (let member = vertex; member != NONE; member = mate[member] > member ? mate[member] : NONE) {
      weight += graph.weight[member];
      for (let k = graph.ptr[member], end = graph.ptr[member + 1]; k < end; k++) {
        // Whether a neighbour is new is a toss-up, so there is no branch on it.
        const other = coarseOf[adjacent[k]];
        const known = tie[other];
        tie[other] = known + (edgeWeight ? edgeWeight[k] : 1);
        merged[length] = other;
        length += i32(known == 0);
      }
    }
    tie[pair] = 0;
    for (let k = coarse.ptr[pair]; k < length; k++) {
      coarse.edgeWeight[k] = tie[merged[k]];
      tie[merged[k]] = 0;
    }
    coarse.weight[pair] = weight;
    coarse.ptr[pair + 1] = length;
  }
}
