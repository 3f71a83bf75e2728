// Supernodal Cholesky as a graph of tasks on blocks of columns (Hogg, Reid and Scott, 2010). It keeps no contribution
// blocks: each block takes its updates straight from the finished columns of L. The factors are laid out as the
// multifrontal ones are, so the same solves serve.
import { SCALAR } from 'arithmetic';
import { newProduct, subtractProduct } from '../dense/product';
import { Product } from '../dense/product-type';
import { PIVOT_BYTES } from '../dense/pivots';
import { bytesOf, scatterAdd } from '../dense/vector';
import { intAt, setInt } from '../memory/ints';
import { buffer, COLUMNS, PLACES, RUNS } from '../memory/workspace';
import { DONE, OUT_OF_MEMORY } from '../outcome';
import { Graph, runGraph } from '../threads/graph';
import { addMatrixEntries, zeroColumns } from './assemble';
import { eliminateInOrder } from './eliminate';
import { Front, frontOf, outerRows, ownPivots, partOf, Plan, strideOf } from './plan';
import { openStore, placeFront, releaseFactors } from './store';

/** One operation on columns `first` up to `end` of a node. solvers/ma87/src/schedule.ts describes the sources. */
@unmanaged
class Step {
  node: i32;
  first: i32;
  end: i32;
  source: i32;
  from: i32;
  to: i32;
}

const START: i32 = -1;
const FINISH: i32 = -2;

/** solvers/ma87/src/plan.ts writes the fields before `plan`. */
@unmanaged
export class Schedule {
  steps: usize;
  taskStart: usize;
  graph: Graph;
  plan: Plan;
}

/** Assembles the block, and notes the place of each of the node's variables for the updates that follow in this task. */
function start(plan: Plan, step: Step, front: Front): bool {
  const places = buffer(PLACES, 4 * <u64>plan.n);
  if (!places) return false;
  zeroColumns(front, 0, step.first, step.end);
  addMatrixEntries(plan, step.node, front, step.first, step.end);
  const rows = partOf(plan, plan.rows, step.node);
  for (let i = step.first; i < front.summed; i++) setInt(places, intAt(plan.pivotStart, step.node) + i, i);
  for (let i = front.summed; i < front.size; i++) setInt(places, intAt(rows, i - front.summed), i);
  return true;
}

/** The product of columns `first` up to `end` of L, from row `top` down, with their first `width` of those rows. */
function productOf(front: Front, first: i32, end: i32, top: i32, width: i32): Product {
  const product = newProduct(front.size - top, width, end - first);
  product.a = product.b = front.panels + <usize>first * strideOf(front) + bytesOf(top);
  product.aStride = product.bStride = strideOf(front);
  product.pivots = front.pivots + <usize>first * PIVOT_BYTES;
  product.lower = true;
  return product;
}

function updateWithinNode(step: Step, front: Front): bool {
  const product = productOf(front, step.from, step.to, step.first, step.end - step.first);
  product.c = front.panels + <usize>step.first * strideOf(front) + bytesOf(step.first);
  product.cStride = strideOf(front);
  return subtractProduct(product);
}

function updateFromDescendant(plan: Plan, step: Step, front: Front): bool {
  const source = frontOf(plan, step.source);
  const height = source.size - source.summed - step.from;
  const width = step.to - step.from;
  const update = buffer(COLUMNS, <u64>height * width * SCALAR);
  const targets = buffer(RUNS, 4 * <u64>height);
  if (!update || !targets) return false;
  const product = productOf(source, 0, source.summed, source.summed + step.from, width);
  product.c = update;
  product.cStride = bytesOf(height);
  product.overwrite = true;
  if (!subtractProduct(product)) return false;
  const places = buffer(PLACES, 0);
  const rows = partOf(plan, plan.rows, step.source);
  for (let i = 0; i < height; i++) setInt(targets, i, intAt(places, intAt(rows, step.from + i)));
  for (let j = 0; j < width; j++) {
    scatterAdd(
      front.panels + <usize>intAt(targets, j) * strideOf(front),
      update + bytesOf(j * height),
      targets,
      j,
      height,
    );
  }
  return true;
}

function runSteps(argument: usize, task: i32): i32 {
  const schedule = changetype<Schedule>(argument);
  const plan = schedule.plan;
  for (let at = intAt(schedule.taskStart, task); at < intAt(schedule.taskStart, task + 1); at++) {
    const step = changetype<Step>(schedule.steps + <usize>at * offsetof<Step>());
    const front = frontOf(plan, step.node);
    if (step.source == FINISH) {
      const outcome = eliminateInOrder(plan, step.node, step.first, step.end);
      if (outcome != DONE) return outcome;
    } else if (step.source == START) {
      if (!start(plan, step, front)) return OUT_OF_MEMORY;
    } else if (!(step.source == step.node ? updateWithinNode(step, front) : updateFromDescendant(plan, step, front))) {
      return OUT_OF_MEMORY;
    }
  }
  return DONE;
}

/** No pivot is ever delayed, so every front has its place from the start. */
function placeFronts(plan: Plan): bool {
  for (let task = 0; task < plan.taskCount; task++) {
    openStore(plan, task);
    for (let node = intAt(plan.taskStart, task); node < intAt(plan.taskStart, task + 1); node++) {
      const front = frontOf(plan, node);
      front.inherited = 0;
      front.eliminated = front.summed = ownPivots(plan, node);
      front.size = front.summed + outerRows(plan, node);
      if (!placeFront(plan, node, front)) return false;
    }
  }
  return true;
}

/** Factorizes `plan.values` under a rule that keeps the order, and gives the outcome. */
export function factorizeSupernodes(plan: Plan, schedule: Schedule, threads: i32, reports: bool): i32 {
  schedule.plan = plan;
  releaseFactors(plan);
  const outcome = placeFronts(plan)
    ? runGraph(schedule.graph, runSteps, changetype<usize>(schedule), threads, reports)
    : OUT_OF_MEMORY;
  if (outcome != DONE) releaseFactors(plan);
  return outcome;
}
