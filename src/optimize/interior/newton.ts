import type { Run } from '../run';
import { addProduct } from '../sparse';
import type { Iterate, Variables } from './iterate';
import { Kkt, PROXIMITY, type Accuracy } from './kkt';

/** Newton steps for the primal-dual equations at an iterate. */
export class Newton {
  readonly kkt: Kkt;
  /** The curvature in each entry of `v` that the factors hold. */
  readonly weights: Float64Array;
  private readonly force: Float64Array;
  private readonly right: Float64Array;
  private readonly solution: Float64Array;

  constructor(
    private readonly iterate: Iterate,
    run: Run,
    needsPivoting?: boolean,
  ) {
    this.kkt = new Kkt(iterate.model, run, needsPivoting);
    [this.weights, this.force, this.right, this.solution] = [0, 1, 2, 3].map(() => new Float64Array(iterate.v.length));
  }

  factorize(shift?: number): void {
    this.kkt.factorize(this.iterate.weigh(this.weights), shift);
  }

  /**
   * Writes the step that changes each `s z` by its `change`, and removes the given shares of the primal and dual
   * residuals. Gives the error of the solve as a multiple of the accuracy.
   */
  step(step: Variables, change: Float64Array, primalShare: number, dualShare: number, accuracy: Accuracy): number {
    const { s, z, owner, side, dualResidual, primalResidual, boundResidual } = this.iterate;
    const { force } = this;
    for (let k = 0; k < force.length; k++) force[k] = -dualShare * dualResidual[k];
    for (let p = 0; p < s.length; p++)
      force[owner[p]] += (side[p] * (change[p] - z[p] * primalShare * boundResidual[p])) / s[p];
    const error = this.respond(step, force, primalResidual, primalShare, accuracy);
    for (let p = 0; p < s.length; p++) {
      step.s[p] = side[p] * step.v[owner[p]] + primalShare * boundResidual[p];
      step.z[p] = (change[p] - z[p] * step.s[p]) / s[p];
    }
    return error;
  }

  /** Writes the `v` and `y` of the step that a force on `v` causes, while `Ax - c` changes by `share` of `gap`. */
  respond(step: Variables, force: Float64Array, gap: Float64Array, share: number, accuracy: Accuracy): number {
    const { n, m, A } = this.iterate.model;
    const { right, solution, weights } = this;
    for (let j = 0; j < n; j++) right[j] = weights[j] < Infinity ? -force[j] : 0;
    for (let i = 0; i < m; i++) right[n + i] = share * gap[i] + force[n + i] / (weights[n + i] + PROXIMITY);
    const error = this.kkt.solve(right, solution, accuracy);
    for (let j = 0; j < n; j++) step.v[j] = weights[j] < Infinity ? solution[j] : 0;
    step.y.set(solution.subarray(n));
    const c = addProduct(step.v.subarray(n).fill(0), 1, A, step.v);
    for (let i = 0; i < m; i++) {
      const weight = weights[n + i] + PROXIMITY;
      // The solve's error goes to the equation that can better bear it.
      const isSoft = weight * accuracy.primal < accuracy.dual;
      c[i] = isSoft ? c[i] - share * gap[i] : (force[n + i] - step.y[i]) / weight;
    }
    return error;
  }
}
