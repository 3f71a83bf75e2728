import { syncMemory } from '../memory/heap';
import { giveBlock, takeBlock } from '../memory/workspace';
import { forEach } from '../threads/loop';
import { intsAfter } from './arrays';
import { Cut, freeCut, newCut } from './cut';
import { cutAtBestLevel, cutBetweenComponents } from './levels';
import { cutByCoarsening } from './multilevel';
import { refine } from './refine';
import { Subgraph } from './subgraph';

// The ways to cut a part, as flags.
const BY_LEVELS: i32 = 1;
const BY_COARSENING: i32 = 2;
/** The few largest parts decide most of the work of a factorization, so they get more attempts. */
const TOP_PARTS: i32 = 6;
const TOP_COARSENINGS: i32 = 2;
const TOP_SEARCHES: i32 = 6;
const SEARCHES: i32 = 3;
const FIRST_SHUFFLED: i32 = 1;
/** On the parts above this fraction of the whole, both ways are tried whatever lost before. */
const OPEN_PARTS: i32 = 12;
const LEVELS_MARGIN: f32 = 1.05;
const COARSENING_MARGIN: f32 = 1;
const WORTH_SHARING: i32 = 2000;

/** Independent attempts at one part. Their cuts follow the record, with 0 for one that had no room. */
@unmanaged
class Contest {
  graph: Subgraph;
  /** The attempts from this one on search by levels, and the others coarsen. */
  coarsenings: i32;
  /** A vertex at the edge of the graph. */
  far: i32;
  searches: i32;
}

function attempt(address: usize, index: i32): void {
  const contest = changetype<Contest>(address);
  const graph = contest.graph;
  let cut = newCut(graph.n, graph.first + 31 * graph.n + 7919 * index);
  if (cut && index >= contest.coarsenings) {
    cutAtBestLevel(graph, cut, contest.far, contest.searches);
    refine(graph, cut);
  } else if (cut && !cutByCoarsening(graph, cut, index >= FIRST_SHUFFLED)) {
    freeCut(cut);
    cut = null;
  }
  intsAfter(contest)[index] = changetype<i32>(cut);
}

/** The best cut found for a part of a graph of `whole` vertices, or null if there is no room. */
export function bestCut(graph: Subgraph, whole: i32): Cut | null {
  const survey = newCut(graph.n, 0);
  if (!survey || cutBetweenComponents(graph, survey)) return survey;
  const far = survey.log[graph.n - 1];
  freeCut(survey);

  const isTop = graph.n > whole / TOP_PARTS;
  const methods = graph.n > whole / OPEN_PARTS ? BY_LEVELS | BY_COARSENING : ~graph.outclassed;
  const coarsenings = methods & BY_COARSENING ? (isTop ? TOP_COARSENINGS : 1) : 0;
  const count = coarsenings + (methods & BY_LEVELS);
  const address = takeBlock(offsetof<Contest>() + 4 * count);
  if (!address) return null;
  const contest = changetype<Contest>(address);
  contest.graph = graph;
  contest.coarsenings = coarsenings;
  contest.far = far;
  contest.searches = isTop ? TOP_SEARCHES : SEARCHES;
  forEach(count, attempt, address, graph.n > WORTH_SHARING);
  syncMemory();
  const best = judge(contest, count);
  giveBlock(address);
  return best;
}

/** Keeps the cheapest cut and frees the others. A way to cut that lost clearly is not tried on the part's pieces. */
function judge(contest: Contest, count: i32): Cut | null {
  let best: Cut | null = null;
  let complete = true;
  let byLevels: f32 = Infinity;
  let byCoarsening: f32 = Infinity;
  for (let index = 0; index < count; index++) {
    const cut = changetype<Cut | null>(intsAfter(contest)[index]);
    if (!cut) {
      complete = false;
      continue;
    }
    if (index < contest.coarsenings) byCoarsening = min(byCoarsening, cut.cost);
    else byLevels = cut.cost;
    if (best && best.cost <= cut.cost) freeCut(cut);
    else {
      freeCut(best);
      best = cut;
    }
  }
  contest.graph.outclassed =
    byLevels > LEVELS_MARGIN * byCoarsening
      ? BY_LEVELS
      : byCoarsening >= COARSENING_MARGIN * byLevels
        ? BY_COARSENING
        : 0;
  if (complete) return best;
  freeCut(best);
  return null;
}
