import type {
  AnalysisHints,
  BackendContext,
  CompressedMatrix,
  CompressedPattern,
  Determinant,
  FactorInform,
  SolveRequest,
} from 'sparsolve/backend';
import {
  layoutOf,
  nativeError,
  nativeOrder,
  permutationSign,
  Struct,
  type NativeLibrary,
  type Pointer,
} from 'sparsolve/internal';
import { singularError, type Found } from './libraries';

/** The options under `control.klu`. */
export interface KluOptions {
  /** Whether a further factorization first tries the pivots of the previous one. Default `true`. */
  reusePivots: boolean;
}

// The structures of klu.h, version 1.3.
const COMMON = /* @__PURE__ */ layoutOf(
  ['double', 'tol memgrow initmem_amd initmem maxwork'],
  ['int', 'btf ordering scale'],
  ['pointer', 'user_order user_data'],
  ['int', 'halt_if_singular status nrealloc structural_rank numerical_rank singular_col noffdiag'],
  ['double', 'flops rcond condest rgrowth work'],
  ['long', 'memusage mempeak'],
);
const SYMBOLIC = /* @__PURE__ */ layoutOf(
  ['double', 'symmetry est_flops lnz unz'],
  ['pointer', 'Lnz'],
  ['int', 'n nz'],
  ['pointer', 'P Q R'],
  ['int', 'nzoff nblocks maxblock'],
);
const NUMERIC = /* @__PURE__ */ layoutOf(
  ['int', 'n nblocks lnz unz max_lnz_block max_unz_block'],
  ['pointer', 'Pnum Pinv Lip Uip Llen Ulen LUbx LUsize Udiag'],
);

const Code = { singular: 1, outOfMemory: -2, tooLarge: -4 };
/** Neither scaling nor a check of the indices: the facade has done both. */
const AS_GIVEN = -1;
/** Old pivots are given up once they let a column grow by more than this, which one step of refinement makes good. */
const GROWTH_LIMIT = 1e4;

/** KLU's left-looking LU on the block triangular form. */
export class KluFactorizer {
  private readonly library: NativeLibrary;
  private readonly common: Struct;
  private readonly symbolic = new BigUint64Array(1);
  private readonly numeric = new BigUint64Array(1);

  constructor(
    private readonly found: Found,
    private readonly context: BackendContext<KluOptions>,
  ) {
    this.library = found.library;
    this.common = new Struct(this.library, COMMON);
    this.library.func('klu_defaults', 'i:p')(this.common.data);
    this.common.set({ scale: AS_GIVEN });
  }

  analyse(pattern: CompressedPattern, hints: AnalysisHints): FactorInform {
    const { library, common } = this;
    const { n, ptr } = pattern;
    const row = pattern.row.length > 0 ? pattern.row : new Int32Array(1);
    const { name, order } = nativeOrder(pattern, hints, this.context, ['amd']);
    // The block triangular form would change an order that is given.
    common.set({ btf: order ? 0 : 1 });
    const symbolic = order
      ? library.func<Pointer>('klu_analyze_given', 'p:ippppp')(n, ptr, row, order.rows, order.columns, common.data)
      : library.func<Pointer>('klu_analyze', 'p:ippp')(n, ptr, row, common.data);
    this.symbolic[0] = symbolic ?? 0n;
    this.check(symbolic);
    const structuralRank = order ? undefined : common.get('structural_rank');
    return { ordering: order ? name : 'amd', structuralRank, native: this.native() };
  }

  factorize(matrix: CompressedMatrix): FactorInform {
    const { library, common } = this;
    const { n, ptr, row, val } = matrix;
    if (val.length < n) throw singularError('KLU');
    const reused = this.refactorize(matrix);
    if (!reused) {
      library.func('klu_free_numeric', 'i:pp')(this.numeric, common.data);
      common.set({ tol: this.context.control.relativePivotTolerance });
      const numeric = library.func<Pointer>('klu_factor', 'p:ppppp')(ptr, row, val, this.symbolic[0], common.data);
      this.numeric[0] = numeric ?? 0n;
      this.check(numeric);
    }
    const [symbolic, numeric] = this.structures();
    const entriesInFactors = numeric.get('lnz') + numeric.get('unz') + symbolic.get('nzoff') - n;
    return { rank: n, entriesInFactors, reused: reused ? 'pivots' : undefined, native: this.native() };
  }

  solve(b: Float64Array, x: Float64Array, { nrhs, transpose }: SolveRequest): void {
    const solve = this.library.func(transpose ? 'klu_tsolve' : 'klu_solve', 'i:ppiipp');
    x.set(b);
    this.check(solve(this.symbolic[0], this.numeric[0], b.length / nrhs, nrhs, x, this.common.data));
  }

  determinant(): Determinant {
    const [symbolic, numeric] = this.structures();
    const n = numeric.get('n');
    let sign = permutationSign(numeric.ints('Pnum', n)) * permutationSign(symbolic.ints('Q', n));
    let logAbs = 0;
    for (const pivot of numeric.doubles('Udiag', n)) {
      sign *= Math.sign(pivot);
      logAbs += Math.log(Math.abs(pivot));
    }
    return { sign, logAbs };
  }

  terminate(): void {
    this.library.func('klu_free_numeric', 'i:pp')(this.numeric, this.common.data);
    this.library.func('klu_free_symbolic', 'i:pp')(this.symbolic, this.common.data);
  }

  /** Whether the previous pivots served. klu_refactor itself tests none of them for size. */
  private refactorize({ ptr, row, val }: CompressedMatrix): boolean {
    const { library, common } = this;
    const { control, options } = this.context;
    if (!this.numeric[0] || !options.reusePivots || common.get('tol') !== control.relativePivotTolerance) return false;
    const factors = [this.symbolic[0], this.numeric[0], common.data];
    return (
      library.func('klu_refactor', 'i:pppppp')(ptr, row, val, ...factors) !== 0 &&
      library.func('klu_rcond', 'i:ppp')(...factors) !== 0 &&
      common.get('rcond') > 0 &&
      library.func('klu_rgrowth', 'i:pppppp')(ptr, row, val, ...factors) !== 0 &&
      common.get('rgrowth') * GROWTH_LIMIT >= 1
    );
  }

  private structures(): [symbolic: Struct, numeric: Struct] {
    return [new Struct(this.library, SYMBOLIC, this.symbolic[0]), new Struct(this.library, NUMERIC, this.numeric[0])];
  }

  private native(): FactorInform['native'] {
    const symbolic = new Struct(this.library, SYMBOLIC, this.symbolic[0]);
    const members = (struct: Struct, ...names: string[]): object =>
      Object.fromEntries(names.map((name) => [name, struct.get(name)]));
    return {
      version: this.found.version,
      ...members(this.common, 'status', 'noffdiag', 'nrealloc', 'mempeak'),
      ...members(symbolic, 'nblocks', 'maxblock', 'nzoff'),
    };
  }

  private check(result: number | Pointer): void {
    const status = this.common.get('status');
    if (status === Code.singular) throw singularError('KLU');
    if (status !== 0 || !result)
      throw nativeError(`KLU returned status ${status}`, status === Code.outOfMemory || status === Code.tooLarge);
  }
}
