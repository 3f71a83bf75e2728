import { largestMagnitude } from '../../matrix/arrays';
import { addMultiple, combine, dot, setMultiple } from '../../matrix/vectors';
import { findNegativeCurvature, sufficientShift } from '../negative-curvature';
import type { Run } from '../run';
import { addProduct } from '../sparse';
import { isIndependent, releaseDependentRows, releaseEmptyRows } from './independence';
import { KktGraph } from './kkt-graph';
import type { State } from './state';
import { WorkingSystem } from './system';

/** Added to the diagonal of `H`, so that a flat subspace gives a long step and not a singular matrix. */
const PROXIMITY = 1e-8;
/** Where `H` is small and not convex it is at most this share of `H`, lest it hide a saddle point. */
const HIDDEN_CURVATURE = 1e-6;
/** A backward error above this calls for a new reference. */
const INACCURATE = 1e-10;

/** Descent directions that keep the working set, by preconditioned conjugate gradients. */
export class Subspace {
  readonly system: WorkingSystem;
  /** The direction: its change in every term, and in the gradient. */
  readonly change: Float64Array;
  readonly gradientChange: Float64Array;
  /** The reduced gradient, then zeros. */
  readonly reduced: Float64Array;
  /** The shift that suits every working set. */
  private readonly safeShift: number;
  /** The shift under which the factors count as those of `H` itself. */
  private readonly exactShift: number;
  private readonly solution: Float64Array;
  /** The last preconditioned product, while the next direction may build on the last. */
  private product = 0;

  constructor(
    private readonly state: State,
    private readonly run: Run,
  ) {
    const { model, held } = state;
    this.system = new WorkingSystem(new KktGraph(model), held, run);
    // Presolve may have left a nonconvex problem no Hessian.
    const sufficient = run.inform.convex ? 0 : sufficientShift(model.H);
    this.system.shift = this.safeShift = sufficient || PROXIMITY;
    this.exactShift = Math.min(PROXIMITY, HIDDEN_CURVATURE * sufficient || Infinity);
    [this.change, this.reduced, this.solution] = [0, 1, 2].map(() => new Float64Array(held.length));
    this.gradientChange = new Float64Array(model.n);
  }

  /** Whether the factors are of `H` itself, which the inertia has shown to have no negative curvature here. */
  get isExact(): boolean {
    return this.system.shift <= this.exactShift;
  }

  /** Factorizes a working set that may be dependent. Those that are let go keep their multipliers. */
  adopt(): void {
    const { system, run } = this;
    const { held, model } = this.state;
    releaseEmptyRows(system.graph, held);
    system.factorize(this.safeShift);
    for (let wariness = 1; !isIndependent(system, held); wariness *= 1e3) {
      if (wariness > 1e6) held.fill(0, model.n);
      else releaseDependentRows(system.graph, held, run, wariness);
      system.factorize();
      if (wariness > 1e6) break;
    }
    this.project();
  }

  /** Moves to the nearest point that meets the working set exactly. */
  project(): void {
    const { state, solution } = this;
    const { held, value } = state;
    const { n } = state.model;
    for (let j = 0; j < n; j++) if (held[j]) value[j] = state.boundAt(j, held[j]);
    state.evaluate();
    const gaps = value.map((current, k) => (k >= n && held[k] ? state.boundAt(k, held[k]) - current : 0));
    if (gaps.some((gap) => gap !== 0) && this.system.solve(gaps, solution) < Infinity) {
      addMultiple(value.subarray(0, n), 1, solution);
      state.evaluate();
    }
    state.classify();
    this.restart();
  }

  /** Follows a term that has joined or left the working set. */
  toggle(term: number): void {
    const { system } = this;
    // The shift that served a smaller subspace may not serve this one.
    const needsShift = !this.state.held[term] && system.shift < this.safeShift;
    if (needsShift || system.changes >= this.run.settings.qpa.maxSc) {
      system.factorize(needsShift ? this.safeShift : system.shift);
      this.project();
    } else system.toggle(term);
    this.restart();
  }

  /** Bars the next direction from building on the last. */
  restart(): void {
    this.product = 0;
  }

  /** Updates the multipliers and finds a direction. Gives the largest entry of the reduced gradient. */
  findDirection(): number {
    const { state, system, reduced, solution, change } = this;
    const { n } = state.model;
    const isInaccurate = (): boolean => !(system.solve(state.reducedGradient(reduced), solution) <= INACCURATE);
    if (isInaccurate()) {
      this.adopt();
      if (system.solve(state.reducedGradient(reduced), solution) === Infinity) return Infinity;
    }
    addMultiple(state.multiplier.subarray(n), 1, solution.subarray(n));
    state.reducedGradient(reduced);
    const product = dot(reduced, solution);
    const conjugate = this.product > 0 && product > 0 ? product / this.product : 0;
    combine(change, -1, solution, conjugate, change);
    this.product = product;
    this.complete();
    return largestMagnitude(reduced, 1);
  }

  /** Says whether there is negative curvature, and if so makes it the direction. If not, the factors become exact. */
  findCurvature(): boolean {
    const { system, change } = this;
    const { n, H } = this.state.model;
    const suffices = (shift: number): boolean => (system.factorize(shift), system.hasMinimum);
    this.restart();
    if (suffices(this.exactShift)) return false;
    const curvatureOf = (): number => dot(addProduct(new Float64Array(n), 1, H, change), change);
    const respond = (force: Float64Array): void => void system.solve(force, change);
    const { found } = findNegativeCurvature(change, n, this.safeShift, this.exactShift, {
      suffices,
      respond,
      curvatureOf,
    });
    if (dot(this.reduced, change) > 0) setMultiple(change, -1, change);
    this.complete();
    return found;
  }

  /** The direction in `x`. One inverse iteration rids a flat one of the small part that has curvature. */
  ray(): Float64Array {
    const { n } = this.state.model;
    if (!this.run.inform.convex) return this.change.slice(0, n);
    this.system.solve(this.change.slice().fill(0, n), this.solution);
    return this.solution.slice(0, n);
  }

  /** The direction's change in the constraints and the gradient. */
  private complete(): void {
    const { n, H, A } = this.state.model;
    const { change } = this;
    addProduct(change.subarray(n).fill(0), 1, A, change);
    addProduct(this.gradientChange.fill(0), 1, H, change);
  }
}
