// The first local minimizer of the merit function, which is piecewise quadratic along a direction.
import { SLACK, type State } from './state';

/** A term's arrival at one of its bounds. */
export interface Breakpoint {
  readonly term: number;
  readonly length: number;
  /** -1 for the lower bound, 1 for the upper. */
  readonly side: number;
  /** What the term becomes beyond it: violated on this side, or for 0 met. */
  readonly beyond: number;
}

/** Where a search ends. Its length is infinite if the merit function falls for ever. */
export interface Step {
  readonly length: number;
  readonly passed: readonly Breakpoint[];
  /** The breakpoint at which it stops, if it does not stop between two. */
  readonly blocker?: Breakpoint;
}

/**
 * The bound that no step may pass. Of those that are reached at nearly the same length it is the one that is met most
 * squarely, which keeps the working set well conditioned (Harris, 1973).
 */
function hardLimit(state: State, change: Float64Array, least: number): Breakpoint | undefined {
  const { value, held, violated, multiplier, lower, upper } = state;
  const { isHard } = state.penalty;
  const candidates: Breakpoint[] = [];
  let limit = Infinity;
  for (let term = 0; term < change.length; term++) {
    const rate = change[term];
    if (Math.abs(rate) <= least || held[term]) continue;
    const side = rate > 0 ? 1 : -1;
    if (multiplier[term] !== 0 && !violated[term]) {
      // A term that carries a multiplier no longer depends on the working set, and must join it before it moves.
      candidates.push({ term, length: 0, side: multiplier[term] > 0 ? -1 : 1, beyond: 0 });
      limit = 0;
    } else if (isHard[term] && violated[term] !== side) {
      const length = ((side > 0 ? upper : lower)[term] - value[term]) / rate;
      if (!(length <= limit && length < Infinity)) continue;
      candidates.push({ term, length: Math.max(length, 0), side, beyond: side });
      limit = Math.min(limit, Math.max(length + (SLACK * (1 + Math.abs(value[term]))) / Math.abs(rate), 0));
    }
  }
  let best: Breakpoint | undefined;
  for (const candidate of candidates)
    if (candidate.length <= limit && !(best && Math.abs(change[best.term]) >= Math.abs(change[candidate.term])))
      best = candidate;
  return best;
}

/** The breakpoints that a step may pass, up to `limit`, in order. */
function softBreakpoints(state: State, change: Float64Array, least: number, limit: number): Breakpoint[] {
  const { value, held, violated } = state;
  const found: Breakpoint[] = [];
  const add = (term: number, side: number, beyond: number): void => {
    const length = Math.max((state.boundAt(term, side) - value[term]) / change[term], 0);
    if (length <= limit && length < Infinity) found.push({ term, length, side, beyond });
  };
  for (let term = 0; term < change.length; term++) {
    if (Math.abs(change[term]) <= least || held[term]) continue;
    const side = change[term] > 0 ? 1 : -1;
    if (violated[term] === -side) add(term, -side, 0);
    if (violated[term] !== side && !state.penalty.isHard[term]) add(term, side, side);
  }
  return found.sort((a, b) => a.length - b.length);
}

/** Searches along a direction with this slope and curvature. Terms whose `change` is within `least` are taken to stand still. */
export function searchMerit(state: State, change: Float64Array, slope: number, curvature: number, least: number): Step {
  const hard = hardLimit(state, change, least);
  const passed: Breakpoint[] = [];
  const minimizer = (): number => (curvature > 0 ? Math.max(-slope / curvature, 0) : Infinity);
  for (const breakpoint of softBreakpoints(state, change, least, Math.min(hard?.length ?? Infinity, minimizer()))) {
    const { term, length } = breakpoint;
    if (minimizer() < length) break;
    const jump = state.penalty.weight[term] * Math.abs(change[term]);
    slope += jump;
    // To stop where the slope is only nearly spent costs a step; to go on might follow rounding for ever.
    if (slope + length * curvature >= -1e-4 * jump) return { length, passed, blocker: breakpoint };
    passed.push(breakpoint);
  }
  return hard && hard.length <= minimizer()
    ? { length: hard.length, passed, blocker: hard }
    : { length: minimizer(), passed };
}
