// Ways to take the next diagonal entry as it comes.
import { magnitude, realPart } from 'arithmetic';
import { bytesOf, largest } from '../dense/vector';
import { intAt } from '../memory/ints';
import { BREAKDOWN, DONE, NOT_DEFINITE, ZERO_PIVOT } from '../outcome';
import { acceptSingle, acceptZero } from './accept';
import { currentColumn, Panel, scalarAt } from './panel';
import { PivotRule } from './pivot-rule';
import { Plan } from './plan';

/** Gives the next pivot's real part this value, and notes the change. */
function replacePivot(plan: Plan, panel: Panel, value: f64): void {
  const pivot = scalarAt(panel.first, panel.next);
  const change = value - realPart(pivot);
  store<f64>(plan.perturbation + 8 * <usize>intAt(plan.order, intAt(panel.rowVariables, panel.next)), change);
  store<f64>(panel.first + bytesOf(panel.next), value);
}

function isUnused(plan: Plan, panel: Panel): bool {
  const variable = intAt(panel.rowVariables, 0);
  return (
    plan.skipsUnused &&
    panel.size == 1 &&
    panel.isLeaf &&
    intAt(plan.entryStart, variable) == intAt(plan.entryStart, variable + 1)
  );
}

/** Eliminates the next variable under a rule that keeps the order, and gives the outcome. */
export function pivotInOrder(plan: Plan, panel: Panel): i32 {
  const k = panel.next;
  currentColumn(panel, panel.lower, panel.lower, k, panel.first);
  const pivot = scalarAt(panel.first, k);
  if (isUnused(plan, panel)) {
    acceptZero(panel);
    return DONE;
  }
  if (plan.rule == PivotRule.Modified) {
    const rest = largest(panel.first + bytesOf(k + 1), bytesOf(panel.size - k - 1));
    const size = max(max(magnitude(pivot), plan.leastPivot), rest * (rest / plan.growthBound));
    if (!isFinite(size)) return BREAKDOWN;
    if (size != realPart(pivot)) replacePivot(plan, panel, size);
  } else if (plan.rule == PivotRule.Unpivoted) {
    if (!(magnitude(pivot) > panel.zeroPivot)) return ZERO_PIVOT;
  } else if (!((plan.rule == PivotRule.Negative ? -realPart(pivot) : realPart(pivot)) > panel.zeroPivot))
    return NOT_DEFINITE;
  acceptSingle(panel, panel.first);
  return DONE;
}

/** Eliminates the next variable whatever its column, with a pivot of the static size at least (Duff and Pralet, 2007). */
export function staticPivot(plan: Plan, panel: Panel): void {
  currentColumn(panel, panel.lower, panel.lower, panel.next, panel.first);
  const pivot = scalarAt(panel.first, panel.next);
  if (magnitude(pivot) < plan.staticPivot)
    replacePivot(plan, panel, realPart(pivot) < 0 ? -plan.staticPivot : plan.staticPivot);
  acceptSingle(panel, panel.first);
}
