// Assembles a front in two steps: its summed columns before the elimination, and the rest on top of the Schur
// complement, which saves zeroing and copying it.
import { mirror, Scalar } from 'arithmetic';
import { addTo, bytesOf, copy, scatterAdd, zero } from '../dense/vector';
import { intAt, NONE, setInt } from '../memory/ints';
import { giveBlock } from '../memory/workspace';
import { forEach } from '../threads/loop';
import { extendAdd, Extension, newExtension } from './extend-add';
import { contributionOf, Front, frontOf, ownPivots, panelOf, partOf, Plan, strideOf, variablesOf } from './plan';

const ZEROING_UNIT: i32 = 64;

/** From the diagonal tile down, so that pages wholly above it are never touched. */
export function zeroColumns(front: Front, side: i32, first: i32, end: i32): void {
  const stride = strideOf(front);
  const panel = panelOf(front, side);
  if (first == 0) return zero(panel, <usize>end * stride);
  for (let j = first; j < end; j++) zero(panel + <usize>j * stride + bytesOf(j - 3), stride - bytesOf(j - 3));
}

function zeroUnit(argument: usize, index: i32): void {
  const front = changetype<Front>(argument);
  const units = (front.summed + ZEROING_UNIT - 1) / ZEROING_UNIT;
  const first = (index % units) * ZEROING_UNIT;
  zeroColumns(front, index / units, first, min(front.summed, first + ZEROING_UNIT));
}

/** Adds the matrix's entries to the front's own columns `from` up to `to`. */
export function addMatrixEntries(plan: Plan, node: i32, front: Front, from: i32, to: i32): void {
  const first = intAt(plan.pivotStart, node);
  const otherSide = panelOf(front, plan.sides - 1) - front.panels;
  const values = plan.values;
  const sources = plan.entrySource;
  const places = plan.entryPlace;
  for (let j = from; j < to; j++) {
    const variable = first + j - front.inherited;
    const column = front.panels + <usize>j * strideOf(front) + bytesOf(front.inherited);
    for (let side = 0; side < plan.sides; side++) setInt(variablesOf(front, side), j, variable);
    for (let at = intAt(plan.entryStart, variable), end = intAt(plan.entryStart, variable + 1); at < end; at++) {
      const source = intAt(sources, at);
      const above = source >> 31;
      const value = mirror(load<Scalar>(values + bytesOf(source ^ above)), above != 0 && plan.hermitian);
      addTo(column + (otherSide & above) + bytesOf(intAt(places, at)), value);
    }
  }
}

/** A child's delayed columns become the parent's from `offset` on. */
function addDelayedColumns(plan: Plan, child: Front, places: usize, front: Front, offset: i32): void {
  for (let side = 0; side < plan.sides; side++) {
    for (let j = child.eliminated; j < child.summed; j++) {
      const column = offset + j - child.eliminated;
      const from = panelOf(child, side) + <usize>j * strideOf(child);
      const to = panelOf(front, side) + <usize>column * strideOf(front);
      setInt(variablesOf(front, side), column, intAt(variablesOf(child, side), j));
      copy(to + bytesOf(column), from + bytesOf(j), bytesOf(child.summed - j));
      scatterAdd(to + bytesOf(front.inherited), from + bytesOf(child.summed), places, 0, child.size - child.summed);
    }
  }
}

/** A child's extension over the columns that fall among its parent's own pivots. */
function extensionOf(plan: Plan, child: i32, parentPivots: i32): Extension {
  const job = newExtension();
  job.order = frontOf(plan, child).size - frontOf(plan, child).summed;
  job.places = partOf(plan, plan.rowInParent, child);
  let end = 0;
  while (end < job.order && intAt(job.places, end) < parentPivots) end++;
  job.first = 0;
  job.end = end;
  return job;
}

export function assembleSummedColumns(plan: Plan, node: i32, front: Front): void {
  const units = (front.summed + ZEROING_UNIT - 1) / ZEROING_UNIT;
  forEach(units * plan.sides, zeroUnit, changetype<usize>(front), units > 1);
  addMatrixEntries(plan, node, front, front.inherited, front.summed);
  let offset = 0;
  for (let child = intAt(plan.firstChild, node); child != NONE; child = intAt(plan.nextSibling, child)) {
    const from = frontOf(plan, child);
    const job = extensionOf(plan, child, ownPivots(plan, node));
    if (from.eliminated < from.summed) addDelayedColumns(plan, from, job.places, front, offset);
    offset += from.summed - from.eliminated;
    job.toStride = strideOf(front);
    job.shift = front.inherited;
    for (let side = 0; side < plan.sides; side++) {
      job.from = contributionOf(from, side);
      job.to = panelOf(front, side);
      extendAdd(job);
    }
  }
}

/** Also frees the children's contributions. */
export function assembleContribution(plan: Plan, node: i32, front: Front): void {
  for (let child = intAt(plan.firstChild, node); child != NONE; child = intAt(plan.nextSibling, child)) {
    const from = frontOf(plan, child);
    const job = extensionOf(plan, child, ownPivots(plan, node));
    job.first = job.end;
    job.end = job.order;
    job.toStride = 0;
    job.toOrder = front.size - front.summed;
    job.shift = -ownPivots(plan, node);
    for (let side = 0; side < plan.sides; side++) {
      job.from = contributionOf(from, side);
      job.to = contributionOf(front, side);
      extendAdd(job);
    }
    giveBlock(from.contribution);
    from.contribution = 0;
  }
}
