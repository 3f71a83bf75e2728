import type {
  AnalysisHints,
  BackendContext,
  CompressedMatrix,
  CompressedPattern,
  Determinant,
  FactorInform,
  SolveRequest,
} from 'sparsolve/backend';
import { nativeError, nativeOrder, type NativeLibrary } from 'sparsolve/internal';
import { singularError, type Found } from './libraries';

// Places in its Control and Info arrays, and their values, from umfpack.h.
const Control = {
  length: 20,
  pivotTolerance: 3,
  strategy: 5,
  refinements: 7,
  ordering: 10,
  diagonalTolerance: 15,
  scale: 16,
};
const Info = { length: 90, ordering: 19, flops: 42, lower: 43, upper: 44 };
const Ordering = { auto: 0, amd: 1, given: 2, nd: 3 };
const Code = { singular: 1, outOfMemory: -1 };
const SYMMETRIC_STRATEGY = 3;

/** Indices as 64-bit integers. The 32-bit interface would stop at 2 GB of factors. */
function widened(indices: Int32Array): Int32Array {
  const wide = new Int32Array(2 * indices.length + 2);
  for (let k = 0; k < indices.length; k++) wide[2 * k] = indices[k];
  return wide;
}

/** UMFPACK's unsymmetric multifrontal LU. */
export class UmfpackFactorizer {
  private readonly library: NativeLibrary;
  private readonly control = new Float64Array(Control.length);
  private readonly info = new Float64Array(Info.length);
  private readonly symbolic = new BigUint64Array(1);
  private readonly numeric = new BigUint64Array(1);
  private indices: Int32Array[] = [];
  private workspaces: Float64Array[] = [];

  constructor(
    private readonly found: Found,
    private readonly context: BackendContext,
  ) {
    this.library = found.library;
    this.library.func('umfpack_dl_defaults', 'v:p')(this.control);
    // The facade scales and refines.
    this.control[Control.scale] = this.control[Control.refinements] = 0;
  }

  analyse(pattern: CompressedPattern, hints: AnalysisHints): FactorInform {
    const { control, info } = this;
    const { n, ptr, row } = pattern;
    const { name, order } = nativeOrder(pattern, hints, this.context, ['amd', 'nd']);
    control[Control.ordering] = order ? Ordering.given : Ordering[name as keyof typeof Ordering];
    // Under the other strategy it would reorder the columns within each front.
    if (order) control[Control.strategy] = SYMMETRIC_STRATEGY;
    this.indices = [widened(ptr), widened(row)];
    this.workspaces = [new Float64Array(n), new Float64Array(n)];
    // It chooses its strategy by the nonzero diagonal entries, and without values would count none.
    const values = hints.values?.length ? hints.values : new Float64Array(row.length + 1).fill(1);
    const analyse = this.library.func('umfpack_dl_qsymbolic', 'l:llppppppp');
    this.check(
      analyse(n, n, ...this.indices, values, order ? widened(order.columns) : null, this.symbolic, control, info),
    );
    const chosen = info[Info.ordering] === Ordering.nd ? 'nd' : 'amd';
    return { ordering: name === 'auto' ? chosen : name, native: this.native() };
  }

  factorize({ n, val }: CompressedMatrix): FactorInform {
    const { library, control, info } = this;
    if (val.length < n) throw singularError('UMFPACK');
    const tolerance = this.context.control.relativePivotTolerance;
    control[Control.pivotTolerance] = tolerance;
    // It prefers the diagonal by a laxer test. Its own 0.001 there loses digits; this one is strict at 1.
    control[Control.diagonalTolerance] = tolerance ** 2;
    library.func('umfpack_dl_free_numeric', 'v:p')(this.numeric);
    const factorize = library.func('umfpack_dl_numeric', 'l:ppppppp');
    this.check(factorize(...this.indices, val, this.symbolic[0], this.numeric, control, info));
    const entriesInFactors = info[Info.lower] + info[Info.upper] - n;
    return { rank: n, entriesInFactors, flopsElimination: info[Info.flops], native: this.native() };
  }

  solve(b: Float64Array, x: Float64Array, { nrhs, transpose }: SolveRequest): void {
    const n = b.length / nrhs;
    const solve = this.library.func('umfpack_dl_wsolve', 'l:lpppppppppp');
    for (let at = 0; at < b.length; at += n) {
      const columns = [x.subarray(at, at + n), b.subarray(at, at + n)];
      // Without refinement it does not read the matrix.
      this.check(
        solve(+transpose, null, null, null, ...columns, this.numeric[0], this.control, null, ...this.workspaces),
      );
    }
  }

  determinant(): Determinant {
    const [mantissa, exponent] = [new Float64Array(1), new Float64Array(1)];
    this.check(this.library.func('umfpack_dl_get_determinant', 'l:pppp')(mantissa, exponent, this.numeric[0], null));
    return { sign: Math.sign(mantissa[0]), logAbs: Math.log(Math.abs(mantissa[0])) + Math.LN10 * exponent[0] };
  }

  terminate(): void {
    this.library.func('umfpack_dl_free_numeric', 'v:p')(this.numeric);
    this.library.func('umfpack_dl_free_symbolic', 'v:p')(this.symbolic);
  }

  private native(): FactorInform['native'] {
    return { version: this.found.version, Info: Array.from(this.info) };
  }

  private check(status: number): void {
    if (status === Code.singular) throw singularError('UMFPACK');
    if (status < 0) throw nativeError(`UMFPACK returned status ${status}`, status === Code.outOfMemory);
    if (status > 0) this.context.warn(`UMFPACK returned the warning status ${status}.`);
  }
}
