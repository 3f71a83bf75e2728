import { coarsen } from './coarsen';
import { Cut, measure, randomBelow } from './cut';
import { cutAtBestLevel } from './levels';
import { refine } from './refine';
import { beatIfLarge, freeSubgraph, Subgraph } from './subgraph';

/** Coarsening stops at this many vertices. */
const COARSEST: i32 = 100;
// How many cuts of the coarsest graph are compared.
const STARTS: i32 = 2;
const STARTS_IF_LARGE: i32 = 6;
const LARGE: i32 = 2000;

/** Cuts a coarse form of a connected graph, and refines the cut on each finer form. Says whether there was room. */
export function cutByCoarsening(graph: Subgraph, cut: Cut, shuffles: bool): bool {
  const heaviest = 2 * (graph.totalWeight / COARSEST) + 2;
  let level = graph;
  let fits = true;
  for (let shrinks = true; shrinks && fits && level.n > COARSEST;) {
    const coarse = coarsen(level, cut, heaviest, shuffles);
    fits = coarse != null;
    if (coarse) {
      shrinks = coarse.n < level.n - level.n / 8;
      level = coarse;
    }
    beatIfLarge(level);
  }
  if (fits) cutDirectly(level, cut, graph.n > LARGE ? STARTS_IF_LARGE : STARTS);
  while (level != graph) {
    const coarse = level;
    level = changetype<Subgraph>(coarse.link);
    if (fits) {
      // Downwards, so that no side is overwritten before its last use.
      for (let vertex = level.n - 1; vertex >= 0; vertex--) cut.side[vertex] = cut.side[coarse.coarseOf[vertex]];
      measure(level, cut);
      refine(level, cut);
    }
    freeSubgraph(coarse);
  }
  return fits;
}

/** The best of several refined cuts, each grown from a random vertex. */
function cutDirectly(graph: Subgraph, cut: Cut, attempts: i32): void {
  let best: f32 = Infinity;
  for (let attempt = 0; attempt < attempts; attempt++) {
    cutAtBestLevel(graph, cut, randomBelow(cut, graph.n), 1);
    refine(graph, cut);
    if (cut.cost >= best) continue;
    best = cut.cost;
    cut.saved.copy(cut.side, graph.n);
  }
  cut.side.copy(cut.saved, graph.n);
  measure(graph, cut);
}
