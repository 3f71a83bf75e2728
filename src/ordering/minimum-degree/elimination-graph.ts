import type { Graph } from '../graph';
import type { Scratch } from '../scratch';
import { Node, nodeOf, vertexOf } from './node';

/** When the update of a variable may be put off. */
export const enum LongList {
  /** The shortest list for which it is. */
  Length = 128,
  /** The elements put off may have as many variables as the list's length shifted by this. */
  DeferredShift = 4,
}

/** The room that a list takes in the pool: a long one grows while its updates are put off. */
function roomFor(length: number): number {
  return length < LongList.Length ? length : length + (length >> (LongList.DeferredShift - 1));
}

/** A graph under elimination, held as variables and elements so that it never grows (George and Liu, 1980). */
export class EliminationGraph {
  readonly nodes: Int32Array;
  /** Nodes from this one on are the halo: they count in degrees, but are never eliminated. */
  readonly halo: number;
  /** Links the vertices of each variable in a ring. */
  readonly ring: Int32Array;
  pool: Int32Array;
  poolEnd = 0;
  /** The weight of the variables that are left. */
  remaining = 0;
  /** For each vertex, the length of the elements that it joined since its last update. Absent if no list is long. */
  deferred: Int32Array | undefined = undefined;
  private stamp = 0;
  private readonly scratch: Scratch;

  /** Takes the graph without the `omitted` vertices. */
  constructor(graph: Graph, interior: number, omitted: readonly number[], scratch: Scratch) {
    this.scratch = scratch;
    this.nodes = scratch.integers(graph.n * Node.Stride);
    this.halo = interior * Node.Stride;
    this.ring = scratch.integers(graph.n);
    this.pool = scratch.integers(2 * (graph.ptr[graph.n] + graph.n));
    const weight = omitted.length > 0 ? scratch.copyOf(graph.weight) : graph.weight;
    for (const vertex of omitted) weight[vertex] = 0;
    this.load(graph, weight);
  }

  private load({ n, ptr, adjacent }: Graph, weight: Int32Array): void {
    const { nodes, pool, ring } = this;
    for (let vertex = 0; vertex < n; vertex++) {
      if (weight[vertex] === 0) continue;
      const node = nodeOf(vertex);
      const start = this.poolEnd;
      const length = ptr[vertex + 1] - ptr[vertex];
      let degree = 0;
      for (let k = ptr[vertex], at = start, end = start + length; at < end; k++, at++) {
        const neighbour = adjacent[k];
        degree += weight[neighbour];
        pool[at] = nodeOf(neighbour);
      }
      nodes[node + Node.Start] = start;
      nodes[node + Node.Length] = length;
      nodes[node + Node.Weight] = weight[vertex];
      nodes[node + Node.Degree] = degree;
      ring[vertex] = vertex;
      this.remaining += weight[vertex];
      this.poolEnd = start + roomFor(length);
      if (length >= LongList.Length) this.deferred ??= this.scratch.integers(n);
    }
  }

  /** A stamp that no node has yet. There is about one for each vertex that goes, so they do not run out. */
  newStamp(): number {
    return ++this.stamp;
  }

  /** Makes room for a list of this length at the end of the pool. Lists may move. */
  reserve(length: number): void {
    if (this.poolEnd + length > this.pool.length) this.compact();
  }

  private compact(): void {
    const { nodes, pool } = this;
    const packed = new Int32Array(pool.length);
    let end = 0;
    for (let node = 0; node < nodes.length; node += Node.Stride) {
      if (nodes[node + Node.Weight] === 0 && nodes[node + Node.Size] === 0) continue;
      const start = nodes[node + Node.Start];
      const length = nodes[node + Node.Length];
      nodes[node + Node.Start] = end;
      for (let k = 0; k < length; k++) packed[end + k] = pool[start + k];
      end += roomFor(length);
    }
    this.pool = packed;
    this.poolEnd = end;
  }

  /** Makes the vertices of `variable` part of `into`, and removes it. The weight of `into` is the caller's to mend. */
  fold(variable: number, into: number): void {
    const { nodes, ring } = this;
    const next = ring[vertexOf(into)];
    ring[vertexOf(into)] = ring[vertexOf(variable)];
    ring[vertexOf(variable)] = next;
    nodes[variable + Node.Weight] = 0;
    nodes[variable + Node.Degree] = 0;
  }
}
