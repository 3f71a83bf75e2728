// The multifrontal factorization (Duff and Reid, 1983), node by node.
import { PIVOT_BYTES } from '../dense/pivots';
import { newProduct, subtractProduct } from '../dense/product';
import { trapezoidBytes } from '../dense/trapezoid';
import { bytesOf, copy, zero } from '../dense/vector';
import { intAt, NONE } from '../memory/ints';
import { takeBlock } from '../memory/workspace';
import { DONE, OUT_OF_MEMORY } from '../outcome';
import { Graph, runGraph } from '../threads/graph';
import { assembleContribution, assembleSummedColumns } from './assemble';
import { eliminate } from './eliminate';
import { contributionOf, Front, frontOf, outerRows, ownPivots, panelOf, Plan, strideOf } from './plan';
import { openStore, placeFront, releaseContributions, releaseFactors } from './store';

/** Sets the contribution to minus the product of the front's factors, and says whether there was room. */
function formSchurComplement(plan: Plan, front: Front): bool {
  const order = front.size - front.summed;
  const bytes = plan.sides * trapezoidBytes(order);
  front.contribution = takeBlock(bytes);
  if (!front.contribution) return false;
  if (front.eliminated == 0) zero(front.contribution, <usize>bytes);
  for (let side = 0; side < plan.sides; side++) {
    const product = newProduct(order, order, front.eliminated);
    product.c = contributionOf(front, side);
    product.cStride = 0;
    product.a = panelOf(front, side) + bytesOf(front.summed);
    product.b = panelOf(front, plan.sides - 1 - side) + bytesOf(front.summed);
    product.aStride = product.bStride = strideOf(front);
    product.pivots = front.pivots;
    product.hermitian = plan.hermitian;
    product.lower = product.overwrite = true;
    if (!subtractProduct(product)) return false;
  }
  return true;
}

function factorizeNode(plan: Plan, node: i32): i32 {
  const front = frontOf(plan, node);
  front.inherited = 0;
  for (let child = intAt(plan.firstChild, node); child != NONE; child = intAt(plan.nextSibling, child)) {
    front.inherited += frontOf(plan, child).summed - frontOf(plan, child).eliminated;
  }
  front.summed = front.inherited + ownPivots(plan, node);
  front.size = front.summed + outerRows(plan, node);
  if (!placeFront(plan, node, front)) return OUT_OF_MEMORY;
  assembleSummedColumns(plan, node, front);
  const outcome = eliminate(plan, node);
  if (outcome != DONE) return outcome;
  if (front.size > front.summed && !formSchurComplement(plan, front)) return OUT_OF_MEMORY;
  assembleContribution(plan, node, front);
  return DONE;
}

export function factorizeTask(argument: usize, task: i32): i32 {
  const plan = changetype<Plan>(argument);
  openStore(plan, task);
  for (let node = intAt(plan.taskStart, task); node < intAt(plan.taskStart, task + 1); node++) {
    const outcome = factorizeNode(plan, node);
    if (outcome != DONE) return outcome;
  }
  return DONE;
}

/** Factorizes `plan.values`, and gives the outcome. `graph` runs from the leaves up. */
export function factorizeFronts(plan: Plan, graph: Graph, threads: i32, reports: bool): i32 {
  releaseFactors(plan);
  const outcome = runGraph(graph, factorizeTask, changetype<usize>(plan), threads, reports);
  if (outcome != DONE) {
    releaseContributions(plan);
    releaseFactors(plan);
  }
  return outcome;
}

/** Writes the pivots of the nodes from `first` up to `end`, in the order of elimination, and counts them. */
export function gatherPivots(plan: Plan, first: i32, end: i32, pivots: usize): i32 {
  let done = 0;
  for (let node = first; node < end; node++) {
    const front = frontOf(plan, node);
    copy(pivots + <usize>done * PIVOT_BYTES, front.pivots, <usize>front.eliminated * PIVOT_BYTES);
    done += front.eliminated;
  }
  return done;
}
