// Runs a graph of tasks on whichever threads turn up. The caller alone can finish it.
import { progress } from '../host';
import { syncMemory } from '../memory/heap';
import { intAt, NONE, setInt } from '../memory/ints';
import { CURRENT_GRAPH, HELPERS } from '../memory/layout';
import { openWorkspace, trimWorkspace } from '../memory/workspace';
import { DONE, OUT_OF_MEMORY, STOPPED } from '../outcome';
import { enterTeam, helpWithLoops, teamNumber, teamSize } from './loop';
import { announce, awaitNews, latestNews, summon } from './news';
import { beat, spinUntil } from './patience';

/** Gives an outcome; any but DONE ends the run. */
export type Task = (argument: usize, task: i32) => i32;

/** src/kernels/task-graph.ts writes the fields up to `ready`. */
@unmanaged
export class Graph {
  count: i32;
  successorStart: usize;
  successors: usize;
  /** How many tasks each one waits for. */
  predecessors: usize;
  /** Each task's share of the work; the shares sum to about 2^30. */
  shares: usize;
  /** Workspace of `count` integers each. */
  waiting: usize;
  ready: usize;
  task: usize;
  argument: usize;
  threads: i32;
  joined: i32;
  /** Tasks enter `ready` once each, so it needs no wrap-around. */
  head: i32;
  tail: i32;
  unfinished: i32;
  sharesDone: i32;
  outcome: i32;
}

const HEAD = offsetof<Graph>('head');
const TAIL = offsetof<Graph>('tail');
const UNFINISHED = offsetof<Graph>('unfinished');
const OUTCOME = offsetof<Graph>('outcome');
const SHARES_DONE = offsetof<Graph>('sharesDone');
const ALL_SHARES = <f64>(1 << 30);

function push(graph: Graph, task: i32): void {
  const place = atomic.add<i32>(changetype<usize>(graph) + TAIL, 1);
  atomic.store<i32>(graph.ready + 4 * <usize>place, task);
}

function pop(graph: Graph): i32 {
  const head = changetype<usize>(graph) + HEAD;
  for (let place = atomic.load<i32>(head); place < graph.count; place = atomic.load<i32>(head)) {
    const task = atomic.load<i32>(graph.ready + 4 * <usize>place);
    if (task == NONE || atomic.cmpxchg<i32>(head, place, place + 1) == place) return task;
  }
  return NONE;
}

/** Releases a task's successors, and gives one of them to go on with, whose input is still in this thread's cache. */
function finish(graph: Graph, task: i32): i32 {
  let next = NONE;
  let pushed = false;
  for (let at = intAt(graph.successorStart, task); at < intAt(graph.successorStart, task + 1); at++) {
    const successor = intAt(graph.successors, at);
    if (atomic.sub<i32>(graph.waiting + 4 * <usize>successor, 1) != 1) continue;
    if (next == NONE) next = successor;
    else {
      push(graph, successor);
      pushed = true;
    }
  }
  atomic.add<i32>(changetype<usize>(graph) + SHARES_DONE, intAt(graph.shares, task));
  if (atomic.sub<i32>(changetype<usize>(graph) + UNFINISHED, 1) == 1 || pushed) announce();
  return next;
}

function work(graph: Graph, reports: bool): void {
  const address = changetype<usize>(graph);
  const run = changetype<Task>(graph.task);
  let task = NONE;
  while (true) {
    const seen = latestNews();
    if (atomic.load<i32>(address + OUTCOME) != DONE || atomic.load<i32>(address + UNFINISHED) == 0) break;
    if (task == NONE) task = pop(graph);
    if (task == NONE) {
      if (!helpWithLoops()) awaitNews(seen);
      continue;
    }
    syncMemory();
    let outcome = run(graph.argument, task);
    beat();
    if (outcome == DONE) task = finish(graph, task);
    if (outcome == DONE && reports && !progress(<f64>atomic.load<i32>(address + SHARES_DONE) / ALL_SHARES))
      outcome = STOPPED;
    if (outcome != DONE) {
      atomic.cmpxchg<i32>(address + OUTCOME, DONE, outcome);
      announce();
    }
  }
  trimWorkspace();
}

/** Runs every task after its predecessors, and gives the outcome. Workers join through `joinRun`. */
export function runGraph(graph: Graph, task: Task, argument: usize, threads: i32, reports: bool): i32 {
  if (!openWorkspace()) return OUT_OF_MEMORY;
  graph.task = changetype<usize>(task);
  graph.argument = argument;
  graph.threads = threads;
  graph.joined = 1;
  graph.head = graph.tail = graph.sharesDone = 0;
  graph.unfinished = graph.count;
  graph.outcome = DONE;
  for (let each = 0; each < graph.count; each++) {
    setInt(graph.waiting, each, intAt(graph.predecessors, each));
    setInt(graph.ready, each, NONE);
  }
  for (let each = 0; each < graph.count; each++)
    if (intAt(graph.waiting, each) == 0) setInt(graph.ready, graph.tail++, each);

  // A progress callback may run another solver, on one thread, inside this run.
  const outerNumber = teamNumber();
  const outerSize = teamSize();
  enterTeam(0, threads);
  if (threads > 1) {
    atomic.store<usize>(CURRENT_GRAPH, changetype<usize>(graph));
    summon();
  }
  work(graph, reports);
  if (threads > 1) {
    atomic.store<usize>(CURRENT_GRAPH, 0);
    spinUntil(HELPERS, 0);
  }
  enterTeam(outerNumber, outerSize);
  syncMemory();
  return graph.outcome;
}

/** Joins the current run if it has a place left. A thread that has left a run finds nothing more to do in it. */
export function joinRun(): void {
  // Counted first, so that the graph cannot go between reading its address and using it.
  atomic.add<i32>(HELPERS, 1);
  const address = atomic.load<usize>(CURRENT_GRAPH);
  syncMemory();
  if (address && openWorkspace()) {
    const graph = changetype<Graph>(address);
    const number = atomic.add<i32>(address + offsetof<Graph>('joined'), 1);
    if (number < graph.threads) {
      enterTeam(number, graph.threads);
      work(graph, false);
    }
  }
  atomic.sub<i32>(HELPERS, 1);
}
