import type { Backend } from '../../contract/backend';
import { badInput, SolverError } from '../../contract/error';
import { Status } from '../../contract/status';
import type { SavedReader } from '../../io/saved/reader';
import type { SavedWriter } from '../../io/saved/writer';
import { finiteValues, requireArray } from '../../matrix/arrays';
import { valuesOf } from '../../matrix/entries';
import { isPlainlyUnsymmetric } from '../../matrix/probe';
import type { Shape } from '../../matrix/shape';
import { INDEX_ARRAYS, Structure } from '../../matrix/structure';
import { findAsymmetry, fold, foldValues, unfold, unfoldValues, type Fold, type Unfold } from '../../matrix/symmetry';
import { widthOf, type CompressedMatrix, type CompressedPattern, type Matrix } from '../../matrix/types';
import type { System } from '../system';

const valuesFor = ({ row, field }: CompressedPattern): Float64Array => new Float64Array(row.length * widthOf(field));

/** One pattern's matrices in compressed columns, in the caller's symmetry and in the one that a back-end takes. */
export class AssembledSystem extends Structure implements System {
  hadValues = true;
  /** Two sets of values, so that a refused set leaves the factorized one whole. */
  private readonly buffers = [this.allocate(), this.allocate()];
  private folded?: Fold & { val: Float64Array };
  private unfolded?: Unfold & { matrix: CompressedMatrix };

  static restore(reader: SavedReader, shape: Shape): [AssembledSystem, CompressedMatrix] {
    const { isWide } = reader.json() as { isWide: boolean };
    const arrays = (INDEX_ARRAYS[shape.type] ?? []).map((key) => [key, isWide ? reader.doubles() : reader.ints()]);
    const val = reader.doubles();
    // Only a dense matrix's pattern depends on its values, of which it has as many as are compressed.
    const system = new AssembledSystem({ ...shape, ...Object.fromEntries(arrays), val }, true);
    const [matrix] = system.buffers;
    matrix.val.set(finiteValues(requireArray(val, 'val', matrix.val.length), 'val'));
    return [system, matrix];
  }

  get shape(): Shape {
    return this.compression.entries.shape;
  }

  get counts(): System['counts'] {
    const { entries, outOfRange, duplicates, upper, pattern } = this.compression;
    return {
      entries: entries.row.length,
      outOfRange,
      duplicates,
      upper: pattern.symmetry === 'general' ? undefined : upper,
    };
  }

  stageFirst(matrix: Matrix, inUse?: CompressedMatrix): CompressedMatrix {
    const staged = this.stage(this.valuesOrOnes(matrix), inUse);
    this.hadValues = valuesOf(matrix) !== undefined;
    return staged;
  }

  stageIfSame(matrix: Matrix, inUse?: CompressedMatrix): CompressedMatrix | undefined {
    return this.matches(matrix) ? this.stageFirst(matrix, inUse) : undefined;
  }

  stage(values: ArrayLike<number>, inUse?: CompressedMatrix): CompressedMatrix {
    this.hadValues = true;
    return this.fill(this.buffers[this.buffers[0] === inUse ? 1 : 0], values);
  }

  symmetryOf(matrix: CompressedMatrix): CompressedMatrix['symmetry'] {
    if (matrix.symmetry !== 'general' || matrix.m !== matrix.n) return matrix.symmetry;
    if (!this.folded && isPlainlyUnsymmetric(matrix)) return 'general';
    if (!findAsymmetry(this.fold(), matrix.val, 'symmetric')) return 'symmetric';
    return matrix.field === 'complex' && !findAsymmetry(this.fold(), matrix.val, 'hermitian') ? 'hermitian' : 'general';
  }

  patternFor({ name, capabilities }: Backend): CompressedPattern {
    const { pattern } = this;
    const { m, n, field, symmetry } = pattern;
    if (!capabilities.fields.includes(field)) {
      throw new SolverError(Status.notOffered, 'field-not-offered', `${name} takes no ${field} matrices. Use 'auto'.`);
    }
    if (m !== n && !capabilities.rectangular) {
      throw badInput('not-square', `${name} takes square matrices, but this one is ${m} x ${n}. Use 'auto'.`);
    }
    if (capabilities.matrices === 'general') {
      const isKept = symmetry === 'general' || (capabilities.keepsSymmetry && symmetry !== 'skew-symmetric');
      return isKept ? pattern : this.unfold().pattern;
    }
    if (symmetry === 'skew-symmetric') {
      throw badInput('not-symmetric', `${name} takes symmetric matrices, but this one is skew-symmetric. Use 'auto'.`);
    }
    return symmetry === 'general' ? this.fold().pattern : pattern;
  }

  matrixFor(backend: Backend, matrix: CompressedMatrix): CompressedMatrix {
    const pattern = this.patternFor(backend);
    if (pattern === this.pattern) return matrix;
    if (pattern.symmetry === 'general') {
      const unfolded = this.unfold();
      unfoldValues(unfolded, matrix, unfolded.matrix.val);
      return unfolded.matrix;
    }
    const symmetry = this.symmetryOf(matrix);
    if (symmetry === 'general') {
      const base = this.shape.indexBase;
      const [i, j] = findAsymmetry(this.fold(), matrix.val, 'symmetric')!.map((index) => index + base);
      throw badInput(
        'not-symmetric',
        `${backend.name} takes symmetric matrices, but entry (${i}, ${j}) differs from (${j}, ${i}). ` +
          "If one triangle stands for both, set symmetry: 'symmetric'; otherwise use 'auto'.",
      );
    }
    const folded = { ...pattern, symmetry, val: this.fold().val };
    foldValues(this.fold(), matrix.val, folded);
    return folded;
  }

  save(writer: SavedWriter, matrix: CompressedMatrix): void {
    const arrays = this.indexArrays();
    writer.json({ isWide: arrays[0] instanceof Float64Array });
    for (const array of [...arrays, matrix.val]) writer.array(array);
  }

  /** It holds nothing that the garbage collector does not free. */
  release(): void {}

  private fold(): Fold & { val: Float64Array } {
    if (this.folded) return this.folded;
    const folding = fold(this.pattern);
    return (this.folded = { ...folding, val: valuesFor(folding.pattern) });
  }

  private unfold(): Unfold & { matrix: CompressedMatrix } {
    if (this.unfolded) return this.unfolded;
    const unfolding = unfold(this.pattern);
    return (this.unfolded = { ...unfolding, matrix: { ...unfolding.pattern, val: valuesFor(unfolding.pattern) } });
  }
}
