import { SCALAR } from 'arithmetic';
import { PIVOT_BYTES } from '../dense/pivots';
import { trapezoidBytes } from '../dense/trapezoid';
import { bytesOf } from '../dense/vector';
import { intAt } from '../memory/ints';
import { PivotRule } from './pivot-rule';

/** One matrix's assembly tree and factors. src/frontal/records.ts knows the places of the fields up to `values`. */
@unmanaged
export class Plan {
  n: i32;
  nodeCount: i32;
  taskCount: i32;
  /** 1 for L D L^T. 2 for L D U, whose fronts are two lower triangles: one of the matrix, one of its transpose. */
  sides: i32;
  // As in src/symbolic/assembly-tree.ts.
  order: usize;
  pivotStart: usize;
  rowStart: usize;
  rows: usize;
  rowInParent: usize;
  firstChild: usize;
  nextSibling: usize;
  /** A task is a run of consecutive nodes. */
  taskStart: usize;
  /** Zeroed at first: the list of blocks that holds each task's factors, and a Front for each node. */
  taskBlocks: usize;
  fronts: usize;
  // The matrix, as an EntryMap of src/symbolic/assembly-tree.ts.
  entryStart: usize;
  entrySource: usize;
  entryPlace: usize;
  values: usize;

  // The current factorization, as a Pivoting of src/frontal/pivot-rule.ts.
  rule: PivotRule;
  hermitian: bool;
  skipsUnused: bool;
  /** Zeroed, for each matrix row, where the rule may change a pivot. */
  perturbation: usize;
  threshold: f64;
  leastThreshold: f64;
  zeroPivot: f64;
  staticPivot: f64;
  staticShare: f64;
  growthBound: f64;
  leastPivot: f64;

  // The one task that front/single-task.ts is running.
  chosenPass: i32;
  chosenTask: i32;

  // The current solve: two arrays of `nrhs` scalars for each variable.
  forward: usize;
  backward: usize;
  nrhs: i32;
  transpose: bool;
}

/**
 * A front's rows are the pivots that its children delayed, its own pivots, and the rest. With the delayed ones first,
 * a child's rows keep their order in its parent. Its summed columns are assembled and factorized where they stay.
 */
@unmanaged
export class Front {
  size: i32;
  /** The columns that are fully summed. Those that are not eliminated are delayed, and the parent reads them here. */
  summed: i32;
  eliminated: i32;
  /** For each side, the summed columns, `size` scalars each. */
  panels: usize;
  pivots: usize;
  /** For each side, the variable of each summed row. */
  variables: usize;
  /** What the parent has still to take: a trapezoid for each side, or the tail of a forward solve. */
  contribution: usize;
  /** Of the summed columns, those that came from children. */
  inherited: i32;
}

export function frontOf(plan: Plan, node: i32): Front {
  return changetype<Front>(plan.fronts + <usize>node * offsetof<Front>());
}

export function ownPivots(plan: Plan, node: i32): i32 {
  return intAt(plan.pivotStart, node + 1) - intAt(plan.pivotStart, node);
}
export function outerRows(plan: Plan, node: i32): i32 {
  return intAt(plan.rowStart, node + 1) - intAt(plan.rowStart, node);
}

/** A node's part of `plan.rows` or `plan.rowInParent`. */
export function partOf(plan: Plan, array: usize, node: i32): usize {
  return array + 4 * <usize>intAt(plan.rowStart, node);
}

export function strideOf(front: Front): usize {
  return bytesOf(front.size);
}
export function panelOf(front: Front, side: i32): usize {
  return front.panels + <usize>(side * front.summed) * strideOf(front);
}
export function variablesOf(front: Front, side: i32): usize {
  return front.variables + 4 * <usize>(side * front.summed);
}

export function contributionOf(front: Front, side: i32): usize {
  return side ? front.contribution + <usize>trapezoidBytes(front.size - front.summed) : front.contribution;
}

/** The room for a front's panels, pivots and variables, in that order. */
export function factorBytes(plan: Plan, size: i32, summed: i32): u64 {
  return (<u64>summed * (<u64>plan.sides * (<u64>size * SCALAR + 4) + PIVOT_BYTES) + 15) & ~15;
}

export function setPivoting(
  plan: Plan,
  rule: PivotRule,
  hermitian: bool,
  skipsUnused: bool,
  perturbation: usize,
  threshold: f64,
  leastThreshold: f64,
  zeroPivot: f64,
  staticPivot: f64,
  staticShare: f64,
  growthBound: f64,
  leastPivot: f64,
): void {
  plan.rule = rule;
  plan.hermitian = hermitian;
  plan.skipsUnused = skipsUnused;
  plan.perturbation = perturbation;
  plan.threshold = threshold;
  plan.leastThreshold = leastThreshold;
  plan.zeroPivot = zeroPivot;
  plan.staticPivot = staticPivot;
  plan.staticShare = staticShare;
  plan.growthBound = growthBound;
  plan.leastPivot = leastPivot;
}
