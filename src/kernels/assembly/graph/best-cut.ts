// Chooses a part's separator among several attempts. Levels win on grids with few neighbours, whose smallest separators
// run diagonally, and cost less; coarsening wins on most other graphs.
import { syncMemory } from '../memory/heap';
import { giveBlock, takeBlock } from '../memory/workspace';
import { forEach } from '../threads/loop';
import { intsAfter } from './arrays';
import { Cut, freeCut, newCut } from './cut';
import { cutAtBestLevel, cutBetweenComponents } from './levels';
import { cutByCoarsening } from './multilevel';
import { refine } from './refine';
import { Subgraph } from './subgraph';

/** A part with fewer vertices is cut by one search: more effort there saves under 1% of the flops. */
const SMALL: i32 = 400;
const SEARCHES: i32 = 3;
/** The parts above this fraction of the whole get more searches. */
const TOP_PARTS: i32 = 6;
const TOP_SEARCHES: i32 = 6;
/** Once coarsening has lost by this factor so many times in a row, a part's pieces go without it. */
const CLEAR_LOSS: f32 = 1.02;
const MOST_LOSSES: i32 = 2;
/** One loss by this factor is enough. */
const ROUT: f32 = 1.08;
/** A separator's cube measures the flops at stake. So many for each entry of the part pay for one more attempt. */
const STAKE_PER_ATTEMPT: f32 = 5000;
const MOST_RETRIES: i32 = 4;
const WORTH_SHARING: i32 = 2000;

/**
 * Attempt 0 is by levels. Attempt 1 coarsens in the graph's own order, which keeps a regular mesh regular, and the
 * others in shuffled orders. A round's cuts follow the record, with 0 for one that had no room.
 */
@unmanaged
class Contest {
  graph: Subgraph;
  /** The first attempt of the current round. */
  first: i32;
  /** A vertex at the edge of the graph, and how many searches follow from there. */
  far: i32;
  searches: i32;
  best: Cut | null;
  /** The lowest cost that each way has reached. */
  coarseningCost: f32;
  levelsCost: f32;
}

function attempt(address: usize, index: i32): void {
  const contest = changetype<Contest>(address);
  const graph = contest.graph;
  const number = contest.first + index;
  let cut = newCut(graph.n, graph.first + 31 * graph.n + 7919 * number);
  if (cut && number == 0) {
    cutAtBestLevel(graph, cut, contest.far, contest.searches);
    refine(graph, cut);
  } else if (cut && !cutByCoarsening(graph, cut, number > 1)) {
    freeCut(cut);
    cut = null;
  }
  intsAfter(contest)[index] = changetype<i32>(cut);
}

/** Makes `count` more attempts, and keeps the cheapest cut so far; or none, if any attempt had no room. */
function runRound(contest: Contest, count: i32): void {
  forEach(count, attempt, changetype<usize>(contest), contest.graph.n > WORTH_SHARING);
  syncMemory();
  let best = contest.best;
  let complete = true;
  for (let index = 0; index < count; index++) {
    const cut = changetype<Cut | null>(intsAfter(contest)[index]);
    if (!cut) {
      complete = false;
      continue;
    }
    if (contest.first + index == 0) contest.levelsCost = cut.cost;
    else contest.coarseningCost = min(contest.coarseningCost, cut.cost);
    const wins = !best || cut.cost < best.cost;
    freeCut(wins ? best : cut);
    if (wins) best = cut;
  }
  if (!complete) freeCut(best);
  contest.best = complete ? best : null;
  contest.first += count;
}

function retriesFor(graph: Subgraph, cut: Cut): i32 {
  const separator = <f32>cut.separatorWeight;
  const stake = (separator * separator * separator) / <f32>graph.ptr[graph.n];
  return <i32>min(<f32>MOST_RETRIES, stake / STAKE_PER_ATTEMPT);
}

/** The best cut found for a part of a graph of `whole` vertices, or null if there is no room. */
export function bestCut(graph: Subgraph, whole: i32): Cut | null {
  const survey = newCut(graph.n, 0);
  if (!survey || cutBetweenComponents(graph, survey)) return survey;
  const far = survey.log[graph.n - 1];
  freeCut(survey);

  const address = takeBlock(offsetof<Contest>() + 4 * (2 + MOST_RETRIES));
  if (!address) return null;
  const contest = changetype<Contest>(address);
  contest.graph = graph;
  contest.first = 0;
  contest.far = far;
  contest.searches = graph.n > whole / TOP_PARTS ? TOP_SEARCHES : graph.n < SMALL ? 1 : SEARCHES;
  contest.best = null;
  contest.coarseningCost = Infinity;
  const coarsens = graph.n >= SMALL && graph.coarseningLosses < MOST_LOSSES;
  runRound(contest, coarsens ? 2 : 1);
  const leader = contest.best;
  if (leader && coarsens) {
    const lost = contest.coarseningCost > CLEAR_LOSS * contest.levelsCost;
    graph.coarseningLosses = lost ? graph.coarseningLosses + 1 : 0;
    if (contest.coarseningCost > ROUT * contest.levelsCost) graph.coarseningLosses = MOST_LOSSES;
    if (contest.coarseningCost < contest.levelsCost) runRound(contest, retriesFor(graph, leader));
  }
  const best = contest.best;
  giveBlock(address);
  return best;
}
