// Cuts from breadth-first searches: each level of one is a separator (George and Liu, 1978).
import { NONE } from '../memory/ints';
import { Ints } from './arrays';
import { costOf, Cut, measure, SEPARATOR } from './cut';
import { beatIfLarge, Subgraph } from './subgraph';

/** Lists the root's component in `queue` from `begin`, sets its levels, which were NONE, and gives where it ends. */
export function search(graph: Subgraph, root: i32, level: Ints, queue: Ints, begin: i32): i32 {
  const ptr = graph.ptr;
  const adjacent = graph.adjacent;
  let end = begin;
  queue[end++] = root;
  level[root] = 0;
  for (let at = begin; at < end; at++) {
    const vertex = queue[at];
    const deeper = level[vertex] + 1;
    for (let k = ptr[vertex], last = ptr[vertex + 1]; k < last; k++) {
      const neighbour = adjacent[k];
      if (level[neighbour] != NONE) continue;
      level[neighbour] = deeper;
      queue[end++] = neighbour;
    }
  }
  return end;
}

/** If the graph is not connected, shares its components between the sides, and says so. */
export function cutBetweenComponents(graph: Subgraph, cut: Cut): bool {
  const level = cut.gain;
  const queue = cut.log;
  level.reset(graph.n, NONE);
  let lead = 0;
  for (let root = 0, begin = 0; begin < graph.n; root++) {
    if (level[root] != NONE) continue;
    const end = search(graph, root, level, queue, begin);
    if (end - begin == graph.n) return false;
    const lighter = i32(lead > 0);
    lead += lighter ? begin - end : end - begin;
    for (; begin < end; begin++) cut.side[queue[begin]] = lighter;
  }
  measure(graph, cut);
  return true;
}

/**
 * Cuts a connected graph at the best level of several searches. The first starts from `root`, and each other from the
 * vertex that is furthest from the earlier roots.
 */
export function cutAtBestLevel(graph: Subgraph, cut: Cut, root: i32, searches: i32): void {
  const n = graph.n;
  const level = cut.gain;
  const nearest = cut.next;
  const levelWeight = cut.previous;
  let best: f32 = Infinity;
  for (let round = 0; round < searches; round++) {
    level.reset(n, NONE);
    search(graph, root, level, cut.log, 0);
    const depth = level[cut.log[n - 1]] + 1;
    levelWeight.reset(depth, 0);
    for (let vertex = 0, furthest = 0; vertex < n; vertex++) {
      levelWeight[level[vertex]] += graph.weight[vertex];
      const distance = round == 0 ? level[vertex] : min(nearest[vertex], level[vertex]);
      nearest[vertex] = distance;
      if (distance <= furthest) continue;
      furthest = distance;
      root = vertex;
    }
    let chosen = NONE;
    for (let each = 0, before = 0; each < depth; before += levelWeight[each++]) {
      const cost = costOf(levelWeight[each], before, graph.totalWeight);
      if (cost >= best) continue;
      best = cost;
      chosen = each;
    }
    beatIfLarge(graph);
    if (chosen == NONE) continue;
    for (let vertex = 0; vertex < n; vertex++)
      cut.side[vertex] = select(SEPARATOR, i32(level[vertex] > chosen), level[vertex] == chosen);
  }
  measure(graph, cut);
}
