// The factor store. A task's fronts lie one after another in a block of the forecast size; delayed pivots add blocks.
import { PIVOT_BYTES } from '../dense/pivots';
import { allocate, release } from '../memory/heap';
import { intAt, setInt } from '../memory/ints';
import { factorBytes, Front, frontOf, outerRows, ownPivots, panelOf, Plan } from './plan';

/** A block starts with the address of the task's previous one. */
const LINK: usize = 16;

// The task that this thread is working on.
let blocks: usize = 0;
let next: usize = 0;
let room: u64 = 0;
let forecastLeft: u64 = 0;

function forecastBytes(plan: Plan, node: i32): u64 {
  return factorBytes(plan, ownPivots(plan, node) + outerRows(plan, node), ownPivots(plan, node));
}

export function openStore(plan: Plan, task: i32): void {
  blocks = plan.taskBlocks + 4 * <usize>task;
  room = forecastLeft = 0;
  for (let node = intAt(plan.taskStart, task); node < intAt(plan.taskStart, task + 1); node++)
    forecastLeft += forecastBytes(plan, node);
}

export function pointFront(plan: Plan, front: Front, address: usize): void {
  front.panels = address;
  front.pivots = panelOf(front, plan.sides);
  front.variables = front.pivots + <usize>front.summed * PIVOT_BYTES;
}

/** Finds a place for a front whose sizes are set, and says whether there was room. */
export function placeFront(plan: Plan, node: i32, front: Front): bool {
  const bytes = factorBytes(plan, front.size, front.summed);
  forecastLeft -= forecastBytes(plan, node);
  if (bytes > room) {
    room = bytes + forecastLeft + (front.inherited ? forecastLeft / 4 : 0);
    const block = allocate(LINK + room);
    if (!block) return false;
    store<usize>(block, load<usize>(blocks));
    store<usize>(blocks, block);
    next = block + LINK;
  }
  pointFront(plan, front, next);
  next += <usize>bytes;
  room -= bytes;
  return true;
}

/** Frees what a run that ended early left for parents to take. */
export function releaseContributions(plan: Plan): void {
  for (let node = 0; node < plan.nodeCount; node++) {
    release(frontOf(plan, node).contribution);
    frontOf(plan, node).contribution = 0;
  }
}

export function releaseTask(plan: Plan, task: i32): void {
  for (let block = <usize>intAt(plan.taskBlocks, task); block;) {
    const previous = load<usize>(block);
    release(block);
    block = previous;
  }
  setInt(plan.taskBlocks, task, 0);
}

export function releaseFactors(plan: Plan): void {
  for (let task = 0; task < plan.taskCount; task++) releaseTask(plan, task);
}
