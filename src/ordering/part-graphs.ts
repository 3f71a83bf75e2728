import type { int } from '../portable/types';
import { NONE, type Graph } from './graph';
import { scratchIntegers, scratchRoom } from './scratch';

/** Builds the graph of one part of a graph after another in the same memory. */
export class PartGraphs {
  /** The vertices of the latest part, then its halo. */
  readonly vertices: Int32Array;
  private readonly localOf: Int32Array;
  private readonly ptr: Int32Array;
  private readonly adjacent: Int32Array;
  private readonly weight: Int32Array;

  constructor(private readonly graph: Graph) {
    this.vertices = scratchRoom(graph.n);
    this.localOf = scratchRoom(graph.n).fill(NONE);
    this.ptr = scratchIntegers(graph.n + 1);
    this.adjacent = scratchRoom(graph.ptr[graph.n]);
    this.weight = scratchRoom(graph.n);
  }

  /** The graph of a run of the order and its neighbours, without the edges among those. Its arrays have room to spare. */
  withHalo(order: Int32Array, first: int, interior: int): Graph {
    const { graph, vertices, localOf, ptr, adjacent, weight } = this;
    for (let at = 0; at < interior; at++) {
      vertices[at] = order[first + at];
      localOf[vertices[at]] = at;
    }
    const n = this.listInterior(interior);
    this.listHalo(interior, n);
    for (let at = 0; at < n; at++) {
      weight[at] = graph.weight[vertices[at]];
      localOf[vertices[at]] = NONE;
    }
    return { n, ptr, adjacent, weight };
  }

  /** Gives the number of vertices with the halo, whose degrees it leaves in `weight`. */
  private listInterior(interior: int): int {
    const { vertices, localOf, ptr, adjacent, weight: degree } = this;
    const { ptr: wholePtr, adjacent: wholeAdjacent } = this.graph;
    let n = interior;
    for (let at = 0, length = 0; at < interior; at++) {
      for (let k = wholePtr[vertices[at]], end = wholePtr[vertices[at] + 1]; k < end; k++) {
        const neighbour = wholeAdjacent[k];
        let local = localOf[neighbour];
        if (local === NONE) {
          local = localOf[neighbour] = n++;
          vertices[local] = neighbour;
          degree[local] = 0;
        }
        degree[local]++;
        adjacent[length++] = local;
      }
      ptr[at + 1] = length;
    }
    return n;
  }

  private listHalo(interior: int, n: int): void {
    const { ptr, adjacent, weight: degree } = this;
    // Each list's end moves up from its start as it fills.
    for (let at = interior, start = ptr[interior]; at < n; start += degree[at++]) ptr[at + 1] = start;
    for (let at = 0; at < interior; at++) {
      for (let k = ptr[at], end = ptr[at + 1]; k < end; k++) {
        if (adjacent[k] >= interior) adjacent[ptr[adjacent[k] + 1]++] = at;
      }
    }
  }
}
