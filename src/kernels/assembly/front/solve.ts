// Solves on the assembly tree. Going up, a node hands its updates to its parent as the factorization does, so no two
// threads write one entry and the sums have a fixed order. A Hermitian solve comes down conjugated, as L^T conj(x).
import { divide, fromReal, isZero, mirror, Scalar, SCALAR } from 'arithmetic';
import { applyBlockInverse } from '../dense/block-inverse';
import { couplingOf, diagonalOf, opensBlock } from '../dense/pivots';
import { backwardSolve, forwardSolve } from '../dense/triangular';
import { bytesOf, zero } from '../dense/vector';
import { intAt, NONE } from '../memory/ints';
import { buffer, COLUMNS, giveBlock, takeBlock } from '../memory/workspace';
import { DONE, OUT_OF_MEMORY } from '../outcome';
import { Graph, runGraph } from '../threads/graph';
import { gatherRows, scatterAddRows, scatterRows } from './move-rows';
import { Front, frontOf, outerRows, ownPivots, panelOf, partOf, Plan, strideOf, variablesOf } from './plan';

/** The side whose panel the forward solve uses; the backward solve uses the other. */
function forwardSide(plan: Plan): i32 {
  return plan.transpose ? plan.sides - 1 : 0;
}

function takeChildrensUpdates(plan: Plan, node: i32, outer: usize): void {
  const width = bytesOf(plan.nrhs);
  const pivots = ownPivots(plan, node);
  const ownRows = plan.forward + <usize>intAt(plan.pivotStart, node) * width;
  for (let child = intAt(plan.firstChild, node); child != NONE; child = intAt(plan.nextSibling, child)) {
    const from = frontOf(plan, child);
    const places = partOf(plan, plan.rowInParent, child);
    const updates = from.contribution + <usize>from.summed * width;
    const count = outerRows(plan, child);
    let split = 0;
    while (split < count && intAt(places, split) < pivots) split++;
    scatterAddRows(ownRows, updates, places, 0, split, width);
    scatterAddRows(outer - <usize>pivots * width, updates, places, split, count, width);
    giveBlock(from.contribution);
    from.contribution = 0;
  }
}

function forwardNode(plan: Plan, node: i32): bool {
  const front = frontOf(plan, node);
  const width = bytesOf(plan.nrhs);
  const work = (front.contribution = takeBlock(<u64>front.size * width));
  if (!work) return false;
  const outer = work + <usize>front.summed * width;
  const variables = variablesOf(front, forwardSide(plan));
  zero(outer, <usize>(front.size - front.summed) * width);
  takeChildrensUpdates(plan, node, outer);
  gatherRows(work, plan.forward, variables, front.summed, width);
  if (!forwardSolve(panelOf(front, forwardSide(plan)), strideOf(front), front.size, front.eliminated, work, plan.nrhs))
    return false;
  scatterRows(plan.forward, work, variables, front.summed, width);
  if (front.size == front.summed) {
    giveBlock(work);
    front.contribution = 0;
  }
  return true;
}

/** Writes the forward solution over D to `work`. A zero pivot gives zero. */
function solveDiagonal(plan: Plan, front: Front, work: usize): void {
  const width = bytesOf(plan.nrhs);
  const variables = variablesOf(front, forwardSide(plan));
  const pivots = front.pivots;
  for (let k = 0; k < front.eliminated; k++) {
    const from = plan.forward + <usize>intAt(variables, k) * width;
    const to = work + <usize>k * width;
    const pivot = diagonalOf(pivots, k);
    if (opensBlock(pivots, k)) {
      const other = plan.forward + <usize>intAt(variables, k + 1) * width;
      const coupling = mirror(couplingOf(pivots, k), plan.hermitian);
      applyBlockInverse(to, to + width, from, other, width, pivot, coupling, diagonalOf(pivots, ++k), plan.hermitian);
    } else {
      for (let at: usize = 0; at < width; at += SCALAR)
        store<Scalar>(to + at, isZero(pivot) ? fromReal(0) : divide(load<Scalar>(from + at), pivot));
    }
  }
  if (!plan.hermitian) return;
  for (let at = work; at < work + <usize>front.eliminated * width; at += SCALAR)
    store<Scalar>(at, mirror(load<Scalar>(at), true));
}

function backwardNode(plan: Plan, node: i32): bool {
  const front = frontOf(plan, node);
  const width = bytesOf(plan.nrhs);
  const work = buffer(COLUMNS, <u64>front.size * width);
  if (!work) return false;
  const side = plan.sides - 1 - forwardSide(plan);
  const variables = variablesOf(front, side);
  const eliminated = front.eliminated;
  solveDiagonal(plan, front, work);
  gatherRows(
    work + <usize>eliminated * width,
    plan.backward,
    variables + 4 * <usize>eliminated,
    front.summed - eliminated,
    width,
  );
  gatherRows(
    work + <usize>front.summed * width,
    plan.backward,
    partOf(plan, plan.rows, node),
    front.size - front.summed,
    width,
  );
  if (!backwardSolve(panelOf(front, side), strideOf(front), front.size, eliminated, work, plan.nrhs)) return false;
  scatterRows(plan.backward, work, variables, eliminated, width);
  return true;
}

export function forwardTask(argument: usize, task: i32): i32 {
  const plan = changetype<Plan>(argument);
  for (let node = intAt(plan.taskStart, task); node < intAt(plan.taskStart, task + 1); node++)
    if (!forwardNode(plan, node)) return OUT_OF_MEMORY;
  return DONE;
}

export function backwardTask(argument: usize, task: i32): i32 {
  const plan = changetype<Plan>(argument);
  for (let node = intAt(plan.taskStart, task + 1) - 1; node >= intAt(plan.taskStart, task); node--)
    if (!backwardNode(plan, node)) return OUT_OF_MEMORY;
  return DONE;
}

/** Takes `nrhs` columns at `given`, which becomes workspace. `endSolve` leaves the solutions at `solved`. */
export function beginSolve(plan: Plan, given: usize, solved: usize, nrhs: i32, transpose: bool, hermitian: bool): void {
  const n = plan.n;
  plan.forward = solved;
  plan.backward = given;
  plan.nrhs = nrhs;
  plan.transpose = transpose;
  plan.hermitian = hermitian;
  if (nrhs == 1) return gatherRows(solved, given, plan.order, n, SCALAR);
  for (let k = 0; k < n; k++) {
    for (let column = 0; column < nrhs; column++) {
      store<Scalar>(
        solved + bytesOf(k * nrhs + column),
        load<Scalar>(given + bytesOf(column * n + intAt(plan.order, k))),
      );
    }
  }
}

/** Runs both passes, and gives the outcome. */
export function solveFronts(plan: Plan, up: Graph, down: Graph, threads: i32): i32 {
  const outcome = runGraph(up, forwardTask, changetype<usize>(plan), threads, false);
  return outcome == DONE ? runGraph(down, backwardTask, changetype<usize>(plan), threads, false) : outcome;
}

export function endSolve(plan: Plan): void {
  const n = plan.n;
  const nrhs = plan.nrhs;
  if (nrhs == 1 && !plan.hermitian) return scatterRows(plan.forward, plan.backward, plan.order, n, SCALAR);
  for (let k = 0; k < n; k++) {
    for (let column = 0; column < nrhs; column++) {
      const value = load<Scalar>(plan.backward + bytesOf(k * nrhs + column));
      store<Scalar>(plan.forward + bytesOf(column * n + intAt(plan.order, k)), mirror(value, plan.hermitian));
    }
  }
}
