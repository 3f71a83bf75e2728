import { giveBlock, takeBlock } from '../memory/workspace';
import { beat } from '../threads/patience';
import { Bytes, Ints, intsAfter } from './arrays';

/** A weighted graph in one block: a part of the whole graph, or a coarser form of one. */
@unmanaged
export class Subgraph {
  // src/ordering/dissection/separators.ts writes the whole graph's fields, up to `weight`.
  n: i32;
  ptr: Ints;
  adjacent: Ints;
  weight: Ints;
  totalWeight: i32;
  /** In a part, each vertex's number in the whole graph. */
  label: Ints;
  /** Where a part starts in the order. */
  first: i32;
  /** For how many of a part's nearest ancestors coarsening gave the worse cut. */
  coarseningLosses: i32;
  /** In a coarse graph, how many edges each stands for. */
  edgeWeight: Ints;
  /** In a coarse graph, the vertex that each of the finer graph's went into, whose number is never higher. */
  coarseOf: Ints;
  /** The next part on a stack, or the finer graph. */
  link: Subgraph | null;
}

/** A graph with room for these vertices and list entries, and `extra` integers after `adjacent`. */
export function newSubgraph(n: i32, entries: i32, extra: u64): Subgraph | null {
  const address = takeBlock(offsetof<Subgraph>() + 4 * (2 * <u64>n + 2 + <u64>entries + extra));
  if (!address) return null;
  memory.fill(address, 0, offsetof<Subgraph>());
  const graph = changetype<Subgraph>(address);
  graph.n = n;
  graph.ptr = intsAfter(graph);
  graph.weight = graph.ptr.after(n + 1);
  graph.adjacent = graph.weight.after(n);
  graph.ptr[0] = 0;
  return graph;
}

export function freeSubgraph(graph: Subgraph | null): void {
  giveBlock(changetype<usize>(graph));
}

/** Call this after a pass over a graph. Only a large one takes long enough to need a heartbeat. */
export function beatIfLarge(graph: Subgraph): void {
  if (graph.ptr[graph.n] > 50_000) beat();
}

/** The part on one side. `local` numbers each side's vertices from 0. */
export function extractSide(graph: Subgraph, side: Bytes, which: i32, local: Ints): Subgraph | null {
  const ptr = graph.ptr;
  const adjacent = graph.adjacent;
  let n = 0;
  let entries = 0;
  for (let vertex = 0; vertex < graph.n; vertex++) {
    if (side[vertex] != which) continue;
    local[vertex] = n++;
    entries += ptr[vertex + 1] - ptr[vertex];
  }
  const part = newSubgraph(n, entries, n);
  if (!part) return null;
  const kept = part.adjacent;
  part.label = kept.after(entries);
  let length = 0;
  for (let vertex = 0, at = 0; at < n; vertex++) {
    if (side[vertex] != which) continue;
    for (let k = ptr[vertex], end = ptr[vertex + 1]; k < end; k++) {
      const neighbour = adjacent[k];
      kept[length] = local[neighbour];
      length += i32(side[neighbour] == which);
    }
    part.label[at] = graph.label ? graph.label[vertex] : vertex;
    part.weight[at] = graph.weight[vertex];
    part.totalWeight += graph.weight[vertex];
    part.ptr[++at] = length;
  }
  return part;
}
