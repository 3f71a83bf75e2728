import { MinHeap } from '../matching/min-heap';
import { cuthillMcKee, type LevelStructure } from './cuthill-mckee';
import { totalWeight, type Graph, type Ordering } from './graph';
import { identityPermutation } from './permutation';

/** What the front's growth counts against a step of distance. Each suits some graphs (Reid and Scott, 1999). */
const GROWTH_COSTS = [2, 16];

const enum State {
  Ahead,
  InFront,
  Ordered,
}

/** Sloan's method (1986), or the natural order where that has no larger a profile. */
export const profileOrdering: Ordering = (graph) => {
  const levels = cuthillMcKee(graph);
  const orders = [identityPermutation(graph.n), ...GROWTH_COSTS.map((cost) => sloan(graph, levels, cost))];
  const profiles = orders.map((order) => profileOf(graph, order));
  return orders[profiles.indexOf(Math.min(...profiles))];
};

/** The places of the lower triangle from each row's first entry to its diagonal, with the vertices in this order. */
export function profileOf({ n, ptr, adjacent, weight }: Graph, order: Int32Array): number {
  const reached = new Uint8Array(n);
  let [profile, front] = [0, 0];
  const reach = (vertex: number): void => {
    if (!reached[vertex]) front += weight[vertex];
    reached[vertex] = 1;
  };
  for (const vertex of order) {
    reach(vertex);
    for (let k = ptr[vertex]; k < ptr[vertex + 1]; k++) reach(adjacent[k]);
    const rows = weight[vertex];
    profile += rows * (front - (rows - 1) / 2);
    front -= rows;
  }
  return profile;
}

/** Crosses each component towards the root of its levels, preferring vertices far from it that add little to the front. */
function sloan(graph: Graph, levels: LevelStructure, growthCost: number): Int32Array {
  const { n, ptr, adjacent, weight } = graph;
  const { level } = levels;
  // Against the mean weight, so that the balance with distance is the same however many rows a vertex stands for.
  const rowCost = (growthCost * n) / totalWeight(graph);
  const cost = new Float64Array(n);
  for (let vertex = 0; vertex < n; vertex++) {
    // The net growth: the vertex's own rows join the front only to leave it.
    let growth = 0;
    for (let k = ptr[vertex]; k < ptr[vertex + 1]; k++) growth += weight[adjacent[k]];
    cost[vertex] = rowCost * growth - level[vertex];
  }
  const state = new Uint8Array(n);
  const candidates = new MinHeap(cost);

  function cheapen(vertex: number, saving: number): void {
    if (state[vertex] === State.Ordered) return;
    cost[vertex] -= saving;
    candidates.offer(vertex);
  }

  function joinFront(vertex: number): void {
    const saving = rowCost * weight[vertex];
    cheapen(vertex, saving);
    for (let k = ptr[vertex]; k < ptr[vertex + 1]; k++) cheapen(adjacent[k], saving);
  }

  const order = new Int32Array(n);
  for (let placed = 0; placed < n; placed++) {
    // Components are taken from the last, so what is left of the levels' order ends with a vertex furthest from a root.
    const vertex = candidates.size > 0 ? candidates.pop() : levels.order[n - 1 - placed];
    const wasAhead = state[vertex] === State.Ahead;
    state[vertex] = State.Ordered;
    order[placed] = vertex;
    if (wasAhead) joinFront(vertex);
    for (let k = ptr[vertex]; k < ptr[vertex + 1]; k++) {
      if (state[adjacent[k]] !== State.Ahead) continue;
      state[adjacent[k]] = State.InFront;
      joinFront(adjacent[k]);
    }
  }
  return order;
}
