import { magnitude, SCALAR } from 'arithmetic';
import { intAt, NONE } from '../memory/ints';
import { buffer, COLUMNS, own, PANEL } from '../memory/workspace';
import { BREAKDOWN, DONE, OUT_OF_MEMORY } from '../outcome';
import { acceptZero } from './accept';
import { swapVariables } from './interchange';
import { closeBlock, currentColumn, Panel, scalarAt } from './panel';
import { rookPivot, thresholdPivot } from './pivot-symmetric';
import { pivotInOrder, staticPivot } from './pivot-in-order';
import { PivotRule } from './pivot-rule';
import { partialPivot } from './pivot-unsymmetric';
import { frontOf, panelOf, Plan, strideOf, variablesOf } from './plan';

/** Pivots between two matrix products. */
const BLOCK: i32 = 32;
/** Only rounding at the very limits can leave a root without a pivot, so this many relaxations mean a NaN. */
const RELAXATIONS: i32 = 6;
/** A falling threshold goes by tenths down to this, then straight to its least. */
const SMALLEST_THRESHOLD: f64 = 1e-8;

/** Its work vector `first` is 0 if there was no room. */
function openPanel(plan: Plan, node: i32): Panel {
  const front = frontOf(plan, node);
  const work = buffer(COLUMNS, 2 * <u64>front.size * SCALAR);
  const panel = changetype<Panel>(own(PANEL));
  panel.size = front.size;
  panel.summed = front.summed;
  panel.stride = strideOf(front);
  panel.lower = front.panels;
  panel.upper = panelOf(front, plan.sides - 1);
  panel.pivots = front.pivots;
  panel.rowVariables = front.variables;
  panel.columnVariables = variablesOf(front, plan.sides - 1);
  panel.blockStart = panel.next = 0;
  panel.first = work;
  panel.second = work + panel.stride;
  panel.hermitian = plan.hermitian;
  panel.isLeaf = intAt(plan.firstChild, node) == NONE;
  panel.threshold = plan.threshold;
  panel.zeroPivot = plan.zeroPivot;
  return panel;
}

function tryPivot(plan: Plan, panel: Panel): bool {
  if (plan.sides == 2) return partialPivot(panel, plan.rule == PivotRule.Rook);
  return plan.rule == PivotRule.Rook ? rookPivot(panel) : thresholdPivot(panel);
}

/** What is left of an unsymmetric root has no entry above a zero pivot, unless it is not a number. */
function dropRest(panel: Panel): i32 {
  while (panel.next < panel.summed) {
    currentColumn(panel, panel.lower, panel.upper, panel.next, panel.first);
    if (isNaN(magnitude(scalarAt(panel.first, panel.next)))) return BREAKDOWN;
    acceptZero(panel);
    panel.blockStart = panel.next;
  }
  return DONE;
}

/** Says whether there was room. */
function forceRest(plan: Plan, panel: Panel): bool {
  while (panel.next < panel.summed) {
    staticPivot(plan, panel);
    if (panel.next - panel.blockStart == BLOCK && !closeBlock(panel)) return false;
  }
  return true;
}

/** Eliminates columns `first` up to `end` in their order. They must be up to date with all before them. */
export function eliminateInOrder(plan: Plan, node: i32, first: i32, end: i32): i32 {
  const panel = openPanel(plan, node);
  if (!panel.first) return OUT_OF_MEMORY;
  panel.blockStart = panel.next = first;
  panel.summed = end;
  while (panel.next < end) {
    const outcome = pivotInOrder(plan, panel);
    if (outcome != DONE) return outcome;
    if (panel.next - panel.blockStart == BLOCK && !closeBlock(panel)) return OUT_OF_MEMORY;
  }
  return DONE;
}

/** Eliminates as many summed columns as are stable, and all of a root's. The others end up to date, and last. */
export function eliminate(plan: Plan, node: i32): i32 {
  const front = frontOf(plan, node);
  const summed = (front.eliminated = front.summed);
  if (plan.rule >= PivotRule.Positive) return eliminateInOrder(plan, node, 0, summed);
  const panel = openPanel(plan, node);
  if (!panel.first) return OUT_OF_MEMORY;
  // Rejected columns wait beyond `untried`, and get another turn if a pivot has been found since the last.
  for (let relaxed = 0; panel.next < summed;) {
    const before = panel.next;
    for (let untried = summed; panel.next < untried;) {
      if (!tryPivot(plan, panel)) {
        swapVariables(panel, panel.next, --untried);
      } else if (panel.next - panel.blockStart >= BLOCK && !closeBlock(panel)) return OUT_OF_MEMORY;
    }
    if (panel.next < summed && !closeBlock(panel)) return OUT_OF_MEMORY;
    if (panel.next > before) continue;
    if (summed < front.size) {
      if (panel.threshold > plan.leastThreshold) {
        panel.threshold =
          panel.threshold < SMALLEST_THRESHOLD ? plan.leastThreshold : max(plan.leastThreshold, panel.threshold / 10);
        continue;
      }
      if (plan.staticPivot > 0 && <f64>(summed - panel.next) > plan.staticShare * summed && !forceRest(plan, panel))
        return OUT_OF_MEMORY;
      break;
    }
    if (plan.sides == 2) {
      if (dropRest(panel) != DONE) return BREAKDOWN;
    } else if (relaxed++ == RELAXATIONS) return BREAKDOWN;
    panel.threshold /= 2;
    panel.zeroPivot *= 2;
  }
  front.eliminated = panel.next;
  return DONE;
}
