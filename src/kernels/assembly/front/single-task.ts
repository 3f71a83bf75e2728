// For a caller that moves the factors in and out of memory itself, a task at a time.
import { trapezoidBytes } from '../dense/trapezoid';
import { intAt } from '../memory/ints';
import { Graph, runGraph } from '../threads/graph';
import { factorizeTask } from './factorize';
import { factorBytes, frontOf, outerRows, Plan } from './plan';
import { backwardTask, forwardTask } from './solve';
import { openStore, placeFront, pointFront } from './store';

/** What to do with a task, as in src/kernels/exports.ts. */
enum Pass {
  Factorize,
  Forward,
  Backward,
}

function runChosen(argument: usize, _only: i32): i32 {
  const plan = changetype<Plan>(argument);
  if (plan.chosenPass == Pass.Factorize) return factorizeTask(argument, plan.chosenTask);
  return plan.chosenPass == Pass.Forward
    ? forwardTask(argument, plan.chosenTask)
    : backwardTask(argument, plan.chosenTask);
}

/** Runs one task of a pass, and gives the outcome. `graph` has a single task, through which others can help. */
export function runSingleTask(plan: Plan, graph: Graph, threads: i32, pass: Pass, task: i32): i32 {
  plan.chosenPass = pass;
  plan.chosenTask = task;
  return runGraph(graph, runChosen, changetype<usize>(plan), threads, false);
}

export function bytesOfFront(plan: Plan, node: i32): f64 {
  return <f64>factorBytes(plan, frontOf(plan, node).size, frontOf(plan, node).summed);
}

export function bytesOfContribution(plan: Plan, node: i32): f64 {
  return <f64>(plan.sides * trapezoidBytes(outerRows(plan, node)));
}

/** Says that the fronts from `first` up to `end` now lie one after another at this address. */
export function pointFronts(plan: Plan, first: i32, end: i32, address: usize): void {
  for (let node = first; node < end; node++) {
    pointFront(plan, frontOf(plan, node), address);
    address += <usize>bytesOfFront(plan, node);
  }
}

/** Makes room for a saved front, in the order of the nodes. Says whether there was any. */
export function placeSavedFront(plan: Plan, task: i32, node: i32, summed: i32, eliminated: i32): bool {
  if (node == intAt(plan.taskStart, task)) openStore(plan, task);
  const front = frontOf(plan, node);
  front.summed = summed;
  front.eliminated = eliminated;
  front.size = summed + outerRows(plan, node);
  return placeFront(plan, node, front);
}
