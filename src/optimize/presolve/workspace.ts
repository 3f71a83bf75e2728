// The problem as it is being reduced, in the numbering of the original.
import { Status } from '../../contract/status';
import { largestMagnitude } from '../../matrix/arrays';
import type { Model } from '../model';
import { diagonalOf } from '../sparse';
import { Activity } from './activity';
import type { PresolveControl } from './control';
import { History } from './history';
import { emptyInform, type PresolveCounts } from './inform';
import { END, LinkedMatrix, type Lines } from './linked-matrix';
import { cleanSum } from './rounding';

/** A longer line is read only a few times in a pass, however often it changes, which keeps a pass linear in time. */
export const LONG_LINE = 48;
const READS_OF_A_LONG_LINE = 6;

/** The names of the controls that are frequencies. */
export type Frequency = Extract<keyof PresolveControl, `${string}Freq`>;

export class Workspace {
  readonly inform = emptyInform();
  readonly history = new History();
  readonly A: LinkedMatrix;
  readonly rows: Lines;
  readonly columns: Lines;
  readonly activity: Activity;
  readonly g: Float64Array;
  f: number;
  readonly cl: Float64Array;
  readonly cu: Float64Array;
  readonly xl: Float64Array;
  readonly xu: Float64Array;
  /** The diagonal of `H`, and the count of the other entries that each column still has. `H` itself never changes. */
  readonly curvature: Float64Array;
  readonly couplings: Int32Array;
  /** The largest term that was moved into each row's bounds and each cost: the scale of their rounding. */
  readonly rowScale: Float64Array;
  readonly costScale: Float64Array;
  /** The limits on growth. */
  readonly largestEntry: number;
  readonly largestCost: number;
  /** The reads in this pass of each column, then of each row. */
  readonly reads: Uint8Array;
  /** What is tried in this pass. */
  due = {} as Record<Frequency, boolean>;

  constructor(
    readonly model: Model,
    readonly control: PresolveControl,
  ) {
    const { n, m, H } = model;
    this.A = new LinkedMatrix(model.A);
    this.rows = this.A.rows;
    this.columns = this.A.columns;
    this.g = model.g.slice();
    this.f = model.f;
    this.cl = model.cl.slice();
    this.cu = model.cu.slice();
    this.xl = model.xl.slice();
    this.xu = model.xu.slice();
    this.activity = new Activity(this.A, this.xl, this.xu);
    this.curvature = diagonalOf(H);
    this.couplings = new Int32Array(n);
    for (let j = 0; j < n; j++)
      for (let k = H.ptr[j]; k < H.ptr[j + 1]; k++) if (H.row[k] !== j && H.val[k] !== 0) this.couplings[j]++;
    this.rowScale = new Float64Array(m);
    this.costScale = new Float64Array(n);
    this.largestEntry = control.maxGrowthFactor * largestMagnitude(model.A.val, 1);
    this.largestCost = control.maxGrowthFactor * Math.max(largestMagnitude(model.g, 1), largestMagnitude(H.val, 1));
    this.reads = new Uint8Array(n + m);
  }

  /** Whether another transformation may start. */
  get isOpen(): boolean {
    return this.inform.status === Status.ok && this.inform.nbrTransforms < this.control.maxNbrTransforms;
  }

  count(kind: keyof PresolveCounts): void {
    this.inform.counts[kind]++;
    this.inform.nbrTransforms++;
  }

  infeasible(i: number): void {
    this.inform.status = Status.inconsistent;
    this.inform.message = `The problem is infeasible: constraint ${i} cannot be met with the others and the bounds.`;
  }

  unbounded(j: number): void {
    this.inform.status = Status.unbounded;
    this.inform.message = `The problem is unbounded if it is feasible: variable ${j} improves the objective without end.`;
  }

  /** Whether a violation of row `i`, among terms of this size, is more than inaccuracy. */
  isViolation(i: number, violation: number, size: number): boolean {
    return violation > this.control.cAccuracy * Math.max(1, size, this.rowScale[i]);
  }

  /** Whether a slope along variable `j` is more than inaccuracy. */
  isSlope(j: number, slope: number): boolean {
    return Math.abs(slope) > this.control.zAccuracy * Math.max(1, Math.abs(this.g[j]), this.costScale[j]);
  }

  isLinear(j: number): boolean {
    return this.curvature[j] === 0 && this.couplings[j] === 0;
  }

  mayReadRow(i: number): boolean {
    return this.rows.length[i] <= LONG_LINE || this.spendRead(this.model.n + i);
  }

  mayReadColumn(j: number): boolean {
    const { ptr } = this.model.H;
    return this.columns.length[j] + ptr[j + 1] - ptr[j] <= LONG_LINE || this.spendRead(j);
  }

  /** Whether these bounds may be imposed now: a change of bounds visits the whole column. */
  mayImpose(j: number, lower: number, upper: number): boolean {
    return (lower <= this.xl[j] && upper >= this.xu[j]) || this.mayReadColumn(j);
  }

  /** Brings the activity of a row up to date, unless that must wait for the next pass. */
  refresh(i: number): boolean {
    if (this.rows.isStale[i] && this.mayReadRow(i)) this.activity.compute(i);
    return !this.rows.isStale[i];
  }

  setBounds(j: number, lower: number, upper: number): void {
    const { columns, rows } = this;
    this.xl[j] = lower;
    this.xu[j] = upper;
    columns.touch(j);
    for (let e = columns.first[j]; e !== END; e = columns.next[e]) rows.touch(columns.across[e]);
  }

  /** Adds a constant to both bounds of a row. */
  shiftRow(i: number, shift: number): void {
    this.cl[i] = cleanSum(this.cl[i], shift);
    this.cu[i] = cleanSum(this.cu[i], shift);
    this.rowScale[i] = Math.max(this.rowScale[i], Math.abs(shift));
  }

  shiftCost(j: number, shift: number): void {
    this.g[j] = cleanSum(this.g[j], shift);
    this.costScale[j] = Math.max(this.costScale[j], Math.abs(shift));
    this.columns.touch(j);
  }

  private spendRead(line: number): boolean {
    if (this.reads[line] >= READS_OF_A_LONG_LINE) return false;
    this.reads[line]++;
    return true;
  }
}
