import type { Determinant } from '../contract/backend';
import type { Control } from '../contract/control';
import { SolverError } from '../contract/error';
import type { Inform } from '../contract/inform';
import { requireKnownKeys } from '../contract/options';
import { isArrayLike } from '../matrix/arrays';
import { valuesOf } from '../matrix/entries';
import { gathered } from '../matrix/pieces';
import type { CompressedMatrix, CompressedPattern, ElementalMatrix, Matrix, StreamedMatrix } from '../matrix/types';
import type { BackendRegistry } from '../registry/registry';
import { Calls, outOfOrder } from './calls';
import { checkColumns, checkVectors } from './columns';
import type { Factorization } from './factorization';
import type { FactorParts } from './parts/factor-parts';
import type { Enquiry, FredholmAlternative, InverseD, Part, SparseVector } from './parts/types';
import { ANALYSE_KEYS, checkOrder, type GivenOrder } from './permutation';
import { stricterControl } from './quality';
import { determinantOf, specialRowsAndColumnsOf } from './queries';
import type { Request } from './request';
import { saveFactorization } from './save';
import { Selection } from './selection';
import type { Settings } from './settings';
import type { System } from './system';
import { AssembledSystem } from './systems/assembled';
import { UnassembledSystem } from './systems/unassembled';
import type {
  AnalyseOptions,
  MultiplyOptions,
  PartOptions,
  SolveOptions,
  Solver,
  SpecialRowsAndColumns,
} from './types';

/** An analysis needs no values, so placeholders (zeros, NaN, an empty array) count as none. */
function valuesIfUsable(system: System, matrix: Matrix): CompressedMatrix | undefined {
  if (system instanceof UnassembledSystem || valuesOf(matrix) === undefined) return undefined;
  try {
    const staged = system.stageFirst(matrix);
    return staged.val.some((value) => value !== 0) ? staged : undefined;
  } catch (error) {
    if (error instanceof SolverError) return undefined;
    throw error;
  }
}

/** The life cycle of a solver: which system and factors each call works on. */
export class FacadeSolver implements Solver {
  readonly inform: Inform;
  private readonly calls: Calls;

  constructor(
    private readonly registry: BackendRegistry,
    private readonly settings: Settings,
    private readonly request: Request,
    /** From the start only if it was restored. */
    private selection?: Selection,
  ) {
    this.calls = new Calls(request, settings, () => this.selection?.report());
    this.inform = this.calls.inform;
  }

  analyse(given: Matrix, options: AnalyseOptions = {}): void {
    this.calls.run('analyse', () => {
      requireKnownKeys(options, ANALYSE_KEYS, "analyse's options");
      const matrix = this.received(given);
      // Elements' values are counted early, but here they may be placeholders.
      const pattern =
        matrix.type === 'elemental' && !this.staysInPieces(matrix)
          ? { ...(matrix as ElementalMatrix), val: undefined }
          : matrix;
      this.select(pattern, (system) => [valuesIfUsable(system, matrix), checkOrder(options, system.shape)]);
    });
  }

  factorize(input: Matrix | ArrayLike<number>): void {
    let unknown: Matrix | undefined;
    this.calls.run(
      'factorize',
      () => {
        const { selection } = this;
        const inUse = selection?.current?.matrix;
        if (isArrayLike(input)) {
          if (!selection)
            throw outOfOrder('factorize(values) needs a pattern: pass the whole matrix, or call analyse first.');
          return selection.factorize(selection.system.stage(input, inUse));
        }
        const matrix = this.received(input);
        const staged = selection?.system.stageIfSame(matrix, inUse);
        if (staged) selection!.factorize(staged);
        else unknown = matrix;
      },
      () => !unknown,
    );
    if (unknown) this.analyseAndFactorize(unknown);
  }

  solve(b: ArrayLike<number>, options: SolveOptions = {}): Float64Array {
    return this.calls.run('solve', () => {
      const columns = checkColumns(this.factors('solve').system.pattern, b, options);
      this.selection!.solve(columns);
      return columns.x;
    });
  }

  determinant(): Determinant {
    return this.calls.run(undefined, () => determinantOf(this.factors('determinant')));
  }

  specialRowsAndColumns(): SpecialRowsAndColumns {
    return this.calls.run(undefined, () => specialRowsAndColumnsOf(this.factors('specialRowsAndColumns')));
  }

  enquire(): Enquiry {
    return this.calls.run(undefined, () => this.factors('enquire').frontal('factorParts').enquire());
  }

  alterD(inverse: InverseD): void {
    this.calls.run(undefined, () => {
      const factors = this.factors('alterD');
      factors.report = { ...factors.report, ...factors.frontal('factorParts').alterD(inverse) };
    });
  }

  partSolve(part: Part, b: ArrayLike<number>, options: PartOptions = {}): Float64Array {
    return this.withParts('partSolve', (parts, pattern) =>
      parts.partSolve(part, checkVectors(pattern, b, 'b', options, ['nrhs'])),
    );
  }

  multiplyL(x: ArrayLike<number>, options: MultiplyOptions = {}): Float64Array {
    return this.withParts('multiplyL', (parts, pattern) =>
      parts.multiplyL(checkVectors(pattern, x, 'x', options, ['nrhs', 'transpose']), options.transpose ?? false),
    );
  }

  sparseForwardSolve(b: SparseVector): SparseVector<Int32Array, Float64Array> {
    return this.withParts('sparseForwardSolve', (parts) => parts.sparseForwardSolve(b));
  }

  fredholmAlternative(b: ArrayLike<number>): FredholmAlternative {
    return this.calls.run('solve', () => {
      const factors = this.factors('fredholmAlternative');
      const extras = factors.frontal('factorParts');
      const columns = checkColumns(factors.system.pattern, b, {});
      const alternative = !this.selection!.solveIfConsistent(columns);
      return { x: alternative ? extras.parts.nullVectorAgainst(columns.b) : columns.x, alternative };
    });
  }

  increaseQuality(): boolean {
    return this.calls.run(
      'factorize',
      () => {
        const { matrix, context } = this.factors('increaseQuality');
        const stricter = stricterControl(context.control);
        if (stricter) {
          this.settings.update(stricter);
          this.selection!.tighten(stricter, matrix!);
        }
        return stricter !== undefined;
      },
      (refactorized) => refactorized,
    );
  }

  save(path: string | URL): void {
    this.calls.run(undefined, () => saveFactorization(path, this.factors('save'), this.settings));
  }

  setControl(control: Control): void {
    this.calls.run(undefined, () => this.settings.update(control));
  }

  terminate(): void {
    this.calls.requireIdle();
    const { selection } = this;
    this.selection = undefined;
    selection?.terminate();
  }

  [Symbol.dispose](): void {
    this.terminate();
  }

  /** Whether the one back-end asked for takes this matrix in its pieces. */
  private staysInPieces(matrix: Matrix): matrix is ElementalMatrix | StreamedMatrix {
    const [only, ...others] = this.request.choices;
    return only !== 'auto' && only.capabilities.outOfCore && others.length === 0 && UnassembledSystem.takes(matrix);
  }

  private received(matrix: Matrix): Matrix {
    return this.staysInPieces(matrix) ? matrix : gathered(matrix, this.settings.control.outOfRange === 'ignore');
  }

  /** Analyses a new system. The earlier one is given up only once this has been accepted. */
  private select<Values extends CompressedMatrix | undefined>(
    matrix: Matrix,
    prepare: (system: System) => [Values, GivenOrder?],
  ): Values {
    const { settings } = this;
    const system = this.staysInPieces(matrix)
      ? UnassembledSystem.of(matrix, settings)
      : new AssembledSystem(matrix, settings.control.outOfRange === 'ignore');
    try {
      const [values, order] = prepare(system);
      const selection = new Selection(this.registry, settings, this.request, system, order);
      selection.analyse(values);
      this.selection?.terminate();
      this.selection = selection;
      return values;
    } catch (error) {
      system.release();
      throw error;
    }
  }

  private analyseAndFactorize(matrix: Matrix): void {
    const staged = this.calls.run('analyse', () => {
      const hadPermutation = this.selection?.order !== undefined;
      const values = this.select(matrix, (system) => [system.stageFirst(matrix)]);
      if (hadPermutation)
        this.selection!.current!.context.warn('The pattern changed, so the permutation given to analyse was dropped.');
      return values;
    });
    this.calls.run('factorize', () => this.selection!.factorize(staged));
  }

  private withParts<Result>(method: string, work: (parts: FactorParts, pattern: CompressedPattern) => Result): Result {
    return this.calls.run(undefined, () => {
      const factors = this.factors(method);
      return work(factors.frontal('factorParts').parts, factors.system.pattern);
    });
  }

  private factors(method: string): Factorization {
    const factors = this.selection?.current;
    if (!factors?.matrix) throw outOfOrder(`${method} needs factors: call factorize first, and see that it succeeds.`);
    return factors;
  }
}
