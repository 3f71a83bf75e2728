import {
  SolverError,
  Status,
  type AnalysisHints,
  type BackendContext,
  type CompressedMatrix,
  type CompressedPattern,
  type Determinant,
  type FactorInform,
  type FactorizeHints,
  type SolveRequest,
} from 'sparsolve/backend';
import {
  nativeError,
  nativeOrder,
  notDefiniteError,
  Struct,
  type NativeLibrary,
  type Pointer,
} from 'sparsolve/internal';
import { COMMON, COMMON_BYTES, DENSE, FACTOR, SPARSE } from './cholmod-layouts';
import type { Found } from './libraries';

const Code = { outOfMemory: -2, tooLarge: -3, notPositiveDefinite: 1 };
const Ordering = { given: 1, amd: 2, nd: 3 };
const Xtype = { pattern: 0, real: 1 };
const LOWER_TRIANGLE = -1;
const SOLVE_WITH_A = 0;

/** CHOLMOD's Cholesky factorization, on 32-bit indices. */
export class CholmodFactorizer {
  private readonly library: NativeLibrary;
  private readonly common: Struct;
  private readonly matrix: Struct;
  /** Where CHOLMOD keeps the factor, and the solution and two workspaces that every solve reuses. */
  private readonly factor = new BigUint64Array(1);
  private readonly dense = [0, 1, 2].map(() => new BigUint64Array(1));
  private pivots?: Float64Array;

  constructor(
    private readonly found: Found,
    private readonly context: BackendContext,
  ) {
    const library = (this.library = found.library);
    this.matrix = new Struct(library, SPARSE);
    this.common = new Struct(library, COMMON, COMMON_BYTES);
    library.func('cholmod_start', 'i:p')(this.common.data);
    // Its other form, L D L^T without pivoting, would accept an indefinite matrix.
    this.common.set({ print: 0, final_ll: 1, quick_return_if_not_posdef: 1 });
  }

  analyse(pattern: CompressedPattern, hints: AnalysisHints): FactorInform {
    const { library, common, matrix } = this;
    const { n, ptr, row } = pattern;
    const { name, order } = nativeOrder(pattern, hints, this.context, ['amd', 'nd']);
    if (name !== 'auto') common.set({ nmethods: 1, ordering: order ? Ordering.given : Ordering[name as 'amd' | 'nd'] });
    const i = row.length > 0 ? row : new Int32Array(1);
    matrix.set({ nrow: n, ncol: n, nzmax: i.length, p: ptr, i, stype: LOWER_TRIANGLE, xtype: Xtype.pattern });
    matrix.set({ sorted: 1, packed: 1 });
    const analyse = library.func<Pointer>('cholmod_analyze_p', 'p:ppplp');
    this.factor[0] = analyse(matrix.data, order?.columns ?? null, null, 0, common.data) ?? 0n;
    this.check(this.factor[0] !== 0n);
    const chosen = this.factorStruct().get('ordering') === Ordering.amd ? 'amd' : 'nd';
    return { ordering: name === 'auto' ? chosen : name, ...this.report() };
  }

  factorize({ n, val }: CompressedMatrix, { zeroPivot }: FactorizeHints): FactorInform {
    const { library, common, matrix } = this;
    if (this.context.control.pivotControl === 'modify')
      throw new SolverError(Status.notOffered, 'not-offered', "cholmod has no pivotControl: 'modify'. Use ma57.");
    if (val.length < n) throw notDefiniteError();
    matrix.set({ x: val, xtype: Xtype.real });
    this.check(library.func('cholmod_factorize', 'i:ppp')(matrix.data, this.factor[0], common.data));
    const diagonal = this.diagonal();
    for (let j = 0; j < n; j++) if (!(diagonal[j] * diagonal[j] > zeroPivot)) throw notDefiniteError();
    return { rank: n, negativeEigenvalues: 0, ...this.report() };
  }

  solve(b: Float64Array, x: Float64Array, { nrhs }: SolveRequest): void {
    const { library, common } = this;
    const n = b.length / nrhs;
    const [solution, ...workspaces] = this.dense;
    const given = new Struct(library, DENSE).set({
      nrow: n,
      ncol: nrhs,
      nzmax: b.length,
      d: n,
      x: b,
      xtype: Xtype.real,
    });
    const solve = library.func('cholmod_solve2', 'i:ipppppppp');
    this.check(solve(SOLVE_WITH_A, this.factor[0], given.data, null, solution, null, ...workspaces, common.data));
    x.set(new Struct(library, DENSE, solution[0]).doubles('x', x.length));
  }

  determinant(): Determinant {
    return { sign: 1, logAbs: this.diagonal().reduce((sum, entry) => sum + 2 * Math.log(entry), 0) };
  }

  terminate(): void {
    const { library, common } = this;
    for (const dense of this.dense) library.func('cholmod_free_dense', 'i:pp')(dense, common.data);
    library.func('cholmod_free_factor', 'i:pp')(this.factor, common.data);
    library.func('cholmod_finish', 'i:p')(common.data);
  }

  private factorStruct(): Struct {
    return new Struct(this.library, FACTOR, this.factor[0]);
  }

  /** The diagonal of L, which is stored by columns or as a dense block for each supernode. */
  private diagonal(): Float64Array {
    const factor = this.factorStruct();
    const diagonal = (this.pivots ??= new Float64Array(factor.get('n')));
    if (!factor.get('is_super')) {
      const [values, starts] = [factor.doubles('x', factor.get('nzmax')), factor.ints('p', diagonal.length)];
      for (let j = 0; j < diagonal.length; j++) diagonal[j] = values[starts[j]];
      return diagonal;
    }
    const count = factor.get('nsuper');
    const values = factor.doubles('x', factor.get('xsize'));
    const [firstColumn, firstRow, firstValue] = ['super', 'pi', 'px'].map((name) => factor.ints(name, count + 1));
    for (let node = 0, j = 0; node < count; node++) {
      const step = firstRow[node + 1] - firstRow[node] + 1;
      for (let at = firstValue[node]; j < firstColumn[node + 1]; j++, at += step) diagonal[j] = values[at];
    }
    return diagonal;
  }

  private report(): FactorInform {
    const [status, lnz, fl, memory_usage] = ['status', 'lnz', 'fl', 'memory_usage'].map((name) =>
      this.common.get(name),
    );
    const factor = this.factorStruct();
    const [ordering, is_super] = [factor.get('ordering'), factor.get('is_super')];
    const native = { version: this.found.version, status, lnz, fl, memory_usage, ordering, is_super };
    return { entriesInFactors: lnz, flopsElimination: fl, native };
  }

  private check(succeeded: number | boolean): void {
    const status = this.common.get('status');
    if (status === Code.notPositiveDefinite) throw notDefiniteError();
    if (status < 0 || !succeeded)
      throw nativeError(`CHOLMOD returned status ${status}`, status === Code.outOfMemory || status === Code.tooLarge);
    if (status > 0) this.context.warn(`CHOLMOD returned the warning status ${status}.`);
  }
}
