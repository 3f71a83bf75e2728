import type { Graph } from '../graph';

/**
 * The record of a node: a variable, or once eliminated, the element (clique) that it leaves. One record is half a
 * cache line, and a node is known by the offset of its record.
 */
export const enum Node {
  /** Where the node's list starts in the pool. A variable lists elements, then variables; an element, variables. */
  Start = 0,
  Length = 1,
  /** How many of a variable's list are elements. */
  Elements = 2,
  /** The rows that a variable stands for: negated while it is in the newest element, and 0 once it is gone. */
  Weight = 3,
  /** A bound on a variable's external degree. */
  Degree = 4,
  /** The weight of an element's variables, or 0 once it is absorbed. */
  Size = Degree,
  /** The stamp of the last scan that met the node. */
  Stamp = 5,
  /** A variable's successor in the queue, or in its hash chain. */
  Next = 6,
  /** The weight of an element's variables outside the newest element. */
  Outside = Next,
  /** A variable's predecessor in the queue, or at the head, ~score. */
  Previous = 7,
  /** The hash of a variable's list, while it is out of the queue. */
  Hash = Previous,
  Stride = 8,
}

/** The node of a vertex. */
export function nodeOf(vertex: number): number {
  return vertex << 3;
}

/** The vertex of a node. */
export function vertexOf(node: number): number {
  return node >> 3;
}

/** Ends a chain of nodes. */
export const enum Link {
  End = -1,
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
  private stamp = 0;

  /** Takes the graph without the `omitted` vertices. */
  constructor(graph: Graph, interior: number, omitted: readonly number[]) {
    this.nodes = new Int32Array(graph.n * Node.Stride);
    this.halo = interior * Node.Stride;
    this.ring = new Int32Array(graph.n);
    this.pool = new Int32Array(2 * (graph.ptr[graph.n] + graph.n));
    const weight = omitted.length > 0 ? graph.weight.slice() : graph.weight;
    for (const vertex of omitted) weight[vertex] = 0;
    this.load(graph, weight);
  }

  private load({ n, ptr, adjacent }: Graph, weight: Int32Array): void {
    const { nodes, pool, ring } = this;
    for (let vertex = 0; vertex < n; vertex++) {
      if (weight[vertex] === 0) continue;
      const node = nodeOf(vertex);
      const end = ptr[vertex + 1];
      let degree = 0;
      for (let k = ptr[vertex]; k < end; k++) {
        degree += weight[adjacent[k]];
        pool[k] = nodeOf(adjacent[k]);
      }
      nodes[node + Node.Start] = ptr[vertex];
      nodes[node + Node.Length] = end - ptr[vertex];
      nodes[node + Node.Weight] = weight[vertex];
      nodes[node + Node.Degree] = degree;
      ring[vertex] = vertex;
      this.remaining += weight[vertex];
      this.poolEnd = end;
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
      nodes[node + Node.Start] = end;
      for (let k = start, last = start + nodes[node + Node.Length]; k < last; k++) packed[end++] = pool[k];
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
