import { magnitude, SCALAR } from 'arithmetic';
import { buffer, COLUMNS, own, PANEL } from '../memory/workspace';
import { BREAKDOWN, DONE, NOT_DEFINITE, OUT_OF_MEMORY } from '../outcome';
import { acceptZero } from './accept';
import { swapVariables } from './interchange';
import { closeBlock, currentColumn, Panel, scalarAt } from './panel';
import { definitePivot, rookPivot, thresholdPivot } from './pivot-symmetric';
import { partialPivot } from './pivot-unsymmetric';
import { Front, NEGATIVE, panelOf, Plan, POSITIVE, ROOK, strideOf, variablesOf } from './plan';

/** Pivots between two matrix products. */
const BLOCK: i32 = 32;
/** Only rounding at the very limits can leave a root without a pivot, so this many relaxations mean a NaN. */
const RELAXATIONS: i32 = 6;

/** Its work vector `first` is 0 if there was no room. */
function openPanel(plan: Plan, front: Front): Panel {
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
  panel.threshold = plan.threshold;
  panel.zeroPivot = plan.zeroPivot;
  return panel;
}

function tryPivot(plan: Plan, panel: Panel): bool {
  if (plan.sides == 2) return partialPivot(panel, plan.rule == ROOK);
  return plan.rule == ROOK ? rookPivot(panel) : thresholdPivot(panel);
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

/** Eliminates columns `first` up to `end` in their order. They must be up to date with all before them. */
export function eliminateDefinite(plan: Plan, front: Front, first: i32, end: i32): i32 {
  const panel = openPanel(plan, front);
  if (!panel.first) return OUT_OF_MEMORY;
  panel.blockStart = panel.next = first;
  panel.summed = end;
  while (panel.next < end) {
    if (!definitePivot(panel, plan.rule == POSITIVE ? 1 : -1)) return NOT_DEFINITE;
    if (panel.next - panel.blockStart == BLOCK && !closeBlock(panel)) return OUT_OF_MEMORY;
  }
  return DONE;
}

/** Eliminates as many summed columns as are stable, and all of a root's. The others end up to date, and last. */
export function eliminate(plan: Plan, front: Front): i32 {
  const summed = (front.eliminated = front.summed);
  if (plan.rule == POSITIVE || plan.rule == NEGATIVE) return eliminateDefinite(plan, front, 0, summed);
  const panel = openPanel(plan, front);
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
    if (summed < front.size) break;
    if (plan.sides == 2) {
      if (dropRest(panel) != DONE) return BREAKDOWN;
    } else if (relaxed++ == RELAXATIONS) return BREAKDOWN;
    panel.threshold /= 2;
    panel.zeroPivot *= 2;
  }
  front.eliminated = panel.next;
  return DONE;
}
