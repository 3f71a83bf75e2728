import type { int } from '../../portable/types';
import { totalWeight, type Graph } from '../graph';
import { scratchIntegers, scratchRoom } from '../scratch';
import { Node, nodeOf, vertexOf } from './node';
import { Placement } from './placement';
import { ScoreQueue } from './score-queue';
import { twinTableLength } from './supervariables';

/** When the update of a variable may be put off. */
export const enum LongList {
  /** The shortest list for which it is. */
  Length = 128,
  /** The elements put off may have as many variables as the list's length shifted by this. */
  DeferredShift = 4,
}

/** The room that a list takes in the pool: a long one grows while its updates are put off. */
function roomFor(length: int): int {
  return length < LongList.Length ? length : length + (length >> (LongList.DeferredShift - 1));
}

/** A graph under elimination, held as variables and elements so that it never grows (George and Liu, 1980). */
export class EliminationGraph {
  /** The records, then the queue's words. */
  readonly nodes: Int32Array;
  readonly recordsEnd: int;
  /** Nodes from this one on are the halo: they count in degrees, but are never eliminated. */
  readonly halo: int;
  /** The table of `mergeIfTwin`. */
  readonly twins: Int32Array;
  pool: Int32Array;
  /** The pool before the last compaction, which the next one fills. */
  private spare: Int32Array = new Int32Array(0);
  poolEnd: int = 0;
  /** The weight of the variables that are left. */
  remaining: int = 0;
  /** Whether the updates of long lists are put off. */
  defers: boolean;
  /** If so, for each vertex, the length of the elements that it joined since its last update. */
  readonly deferred: Int32Array;
  readonly placement: Placement;
  private stamp: int = 0;

  /** Takes the graph without the `omitted` vertices. Those that `order` has no room for are the halo. */
  constructor(graph: Graph, order: Int32Array, omitted: Int32Array) {
    const { n } = graph;
    this.recordsEnd = nodeOf(n);
    this.nodes = scratchIntegers(nodeOf(n) + ScoreQueue.words(totalWeight(graph)));
    this.halo = nodeOf(order.length);
    this.twins = scratchIntegers(twinTableLength(n));
    this.pool = scratchRoom(2 * (graph.ptr[n] + n));
    const weight = omitted.length > 0 ? graph.weight.slice(0, n) : graph.weight;
    for (let at = 0; at < omitted.length; at++) weight[omitted[at]] = 0;
    this.placement = new Placement(order, weight, n);
    this.defers = this.load(graph, weight) >= LongList.Length;
    this.deferred = scratchIntegers(this.defers ? n : 0);
  }

  /** Gives the length of the longest list. */
  private load({ n, ptr, adjacent }: Graph, weight: Int32Array): int {
    const { nodes, pool } = this;
    let longest = 0;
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
      this.remaining += weight[vertex];
      this.poolEnd = start + roomFor(length);
      if (length > longest) longest = length;
    }
    return longest;
  }

  /** A stamp that no node has yet. There is about one for each vertex that goes, so they do not run out. */
  newStamp(): int {
    return ++this.stamp;
  }

  /** Makes room for a list of this length at the end of the pool. Lists may move. */
  reserve(length: int): void {
    if (this.poolEnd + length > this.pool.length) this.compact();
  }

  private compact(): void {
    const { nodes, pool } = this;
    const packed = this.spare.length > 0 ? this.spare : scratchRoom(pool.length);
    let end = 0;
    for (let node = 0; node < this.recordsEnd; node += Node.Stride) {
      if (nodes[node + Node.Weight] === 0 && nodes[node + Node.Size] === 0) continue;
      const start = nodes[node + Node.Start];
      const length = nodes[node + Node.Length];
      nodes[node + Node.Start] = end;
      for (let k = 0; k < length; k++) packed[end + k] = pool[start + k];
      end += roomFor(length);
    }
    this.spare = pool;
    this.pool = packed;
    this.poolEnd = end;
  }

  /** Makes the vertices of `variable` part of `into`, and removes it. The weight of `into` is the caller's to mend. */
  fold(variable: int, into: int): void {
    this.placement.tie(vertexOf(variable), vertexOf(into));
    this.nodes[variable + Node.Weight] = 0;
    this.nodes[variable + Node.Degree] = 0;
  }

  /** Removes an element of the pivot. */
  absorb(element: int): void {
    this.nodes[element + Node.Size] = 0;
    this.placement.adopt(this.nodes[element + Node.Column]);
  }
}
