// Improves a vertex separator by moves in the manner of Fiduccia and Mattheyses (Hendrickson and Rothberg, 1998).
import { NONE } from '../memory/ints';
import { costOf, Cut, SEPARATOR, UNUSABLE } from './cut';
import { clearQueue, enqueue, raiseGain, takeBest } from './gain-queue';
import { beatIfLarge, Subgraph } from './subgraph';

const MOST_PASSES: i32 = 6;
/** A pass has failed unless it brings the cost below this share. */
const LEAST_PROGRESS: f32 = 0.999;
// A pass ends after so many moves without a better cut, or at one this many times as dear as the best.
const LEAST_IDLE_MOVES: i32 = 40;
const IDLE_MOVES_PER_VERTEX: i32 = 1;
const MOST_IDLE_MOVES: i32 = 600;
const WORST_DETOUR: f32 = 1.2;

/** Pushes the separator one way and the other, until neither gains. */
export function refine(graph: Subgraph, cut: Cut): void {
  let growing = i32(2 * cut.firstWeight + cut.separatorWeight > graph.totalWeight);
  for (let pass = 0, failures = 0; pass < MOST_PASSES && failures < 2; pass++, growing ^= 1) {
    const before = cut.cost;
    push(graph, cut, growing);
    failures = cut.cost < before * LEAST_PROGRESS ? 0 : failures + 1;
    beatIfLarge(graph);
  }
}

/**
 * Moves separator vertices to the growing side, best first; their neighbours on the other side take their place.
 * It goes on past losses for a while, and then returns to the best cut that it met.
 */
function push(graph: Subgraph, cut: Cut, growing: i32): void {
  const ptr = graph.ptr;
  const adjacent = graph.adjacent;
  const weight = graph.weight;
  const total = graph.totalWeight;
  const side = cut.side;
  const log = cut.log;
  const shrinking = growing ^ 1;
  queueSeparator(graph, cut, shrinking);

  let separator = cut.separatorWeight;
  let grown = growing == 0 ? cut.firstWeight : total - separator - cut.firstWeight;
  let logged = 0;
  let kept = 0;
  const patience = min(MOST_IDLE_MOVES, IDLE_MOVES_PER_VERTEX * cut.size + LEAST_IDLE_MOVES);
  for (let idle = 0; idle < patience; idle++) {
    const vertex = takeBest(cut);
    if (vertex == NONE) break;
    side[vertex] = growing;
    log[logged++] = vertex;
    grown += weight[vertex];
    separator -= cut.gain[vertex];
    for (let k = ptr[vertex], end = ptr[vertex + 1]; k < end; k++) {
      const neighbour = adjacent[k];
      if (side[neighbour] != shrinking) continue;
      log[logged++] = neighbour;
      joinSeparator(graph, cut, neighbour, shrinking);
    }
    const cost = costOf(separator, grown, total);
    if (cost < cut.cost) {
      cut.cost = cost;
      cut.separatorWeight = separator;
      cut.firstWeight = growing == 0 ? grown : total - separator - grown;
      kept = logged;
      idle = -1;
    } else if (cost > cut.cost * WORST_DETOUR && (cost < UNUSABLE || 2 * grown > total)) break;
  }
  while (logged > kept) {
    const vertex = log[--logged];
    side[vertex] = side[vertex] == SEPARATOR ? shrinking : SEPARATOR;
  }
  if (kept > 0) relist(cut, kept);
}

/** A vertex gains its own weight, less that of the neighbours that it would pull in. */
function queueSeparator(graph: Subgraph, cut: Cut, shrinking: i32): void {
  const adjacent = graph.adjacent;
  const weight = graph.weight;
  const side = cut.side;
  clearQueue(graph, cut);
  for (let at = 0; at < cut.size; at++) {
    const vertex = cut.members[at];
    let gain = weight[vertex];
    for (let k = graph.ptr[vertex], end = graph.ptr[vertex + 1]; k < end; k++) {
      const neighbour = adjacent[k];
      gain -= select(weight[neighbour], 0, side[neighbour] == shrinking);
    }
    enqueue(cut, vertex, gain);
  }
}

function joinSeparator(graph: Subgraph, cut: Cut, vertex: i32, shrinking: i32): void {
  const adjacent = graph.adjacent;
  const weight = graph.weight;
  const side = cut.side;
  const own = weight[vertex];
  let gain = own;
  side[vertex] = SEPARATOR;
  for (let k = graph.ptr[vertex], end = graph.ptr[vertex + 1]; k < end; k++) {
    const neighbour = adjacent[k];
    const where = side[neighbour];
    gain -= select(weight[neighbour], 0, where == shrinking);
    if (where != SEPARATOR) continue;
    raiseGain(cut, neighbour, own);
  }
  enqueue(cut, vertex, gain);
}

/** The separator is now what is left of its members and of the vertices in the log, where those left stand once. */
function relist(cut: Cut, logged: i32): void {
  const members = cut.members;
  let size = 0;
  for (let at = 0; at < cut.size; at++) if (cut.side[members[at]] == SEPARATOR) members[size++] = members[at];
  for (let at = 0; at < logged; at++) if (cut.side[cut.log[at]] == SEPARATOR) members[size++] = cut.log[at];
  cut.size = size;
}
