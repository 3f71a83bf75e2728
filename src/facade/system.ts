import type { Backend } from '../contract/backend';
import { badInput, SolverError } from '../contract/error';
import { Status } from '../contract/status';
import { Structure } from '../matrix/structure';
import { findAsymmetry, fold, foldValues, unfold, unfoldValues, type Fold, type Unfold } from '../matrix/symmetry';
import { widthOf, type CompressedMatrix, type CompressedPattern } from '../matrix/types';

const valuesFor = ({ row, field }: CompressedPattern): Float64Array => new Float64Array(row.length * widthOf(field));

/** One pattern's matrices, in the caller's form and in the one that a back-end takes. */
export class System extends Structure {
  /** Two sets of values, so that a refused set leaves the factorized one whole. */
  private readonly buffers = [this.allocate(), this.allocate()];
  private folded?: Fold & { val: Float64Array };
  private unfolded?: Unfold & { val: Float64Array };

  /** Checks and compresses values, leaving `inUse` as it is. */
  stage(values: ArrayLike<number>, inUse?: CompressedMatrix): CompressedMatrix {
    return this.fill(this.buffers[this.buffers[0] === inUse ? 1 : 0], values);
  }

  /** The symmetry that the values of a square matrix have to rounding. */
  symmetryOf(matrix: CompressedMatrix): CompressedMatrix['symmetry'] {
    if (matrix.symmetry !== 'general' || matrix.m !== matrix.n) return matrix.symmetry;
    if (!findAsymmetry(this.fold(), matrix.val, 'symmetric')) return 'symmetric';
    return matrix.field === 'complex' && !findAsymmetry(this.fold(), matrix.val, 'hermitian') ? 'hermitian' : 'general';
  }

  /** The pattern as the back-end takes it, or an error that says why it does not. */
  patternFor({ name, capabilities }: Backend): CompressedPattern {
    const { pattern } = this;
    const { m, n, field, symmetry } = pattern;
    if (!capabilities.fields.includes(field)) {
      throw new SolverError(Status.notOffered, 'field-not-offered', `${name} takes no ${field} matrices. Use 'auto'.`);
    }
    if (m !== n && !capabilities.rectangular) {
      throw badInput('not-square', `${name} takes square matrices, but this one is ${m} x ${n}. Use 'auto'.`);
    }
    if (capabilities.matrices === 'general') return symmetry === 'general' ? pattern : this.unfold().pattern;
    if (symmetry === 'skew-symmetric') {
      throw badInput('not-symmetric', `${name} takes symmetric matrices, but this one is skew-symmetric. Use 'auto'.`);
    }
    return symmetry === 'general' ? this.fold().pattern : pattern;
  }

  /** The matrix as the back-end takes it, or an error that says why it does not. */
  matrixFor(backend: Backend, matrix: CompressedMatrix): CompressedMatrix {
    const pattern = this.patternFor(backend);
    if (pattern === this.pattern) return matrix;
    if (pattern.symmetry === 'general') {
      unfoldValues(this.unfold(), matrix, this.unfold().val);
      return { ...pattern, val: this.unfold().val };
    }
    const symmetry = this.symmetryOf(matrix);
    if (symmetry === 'general') {
      const base = this.compression.entries.shape.indexBase;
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

  private fold(): Fold & { val: Float64Array } {
    if (this.folded) return this.folded;
    const folding = fold(this.pattern);
    return (this.folded = { ...folding, val: valuesFor(folding.pattern) });
  }

  private unfold(): Unfold & { val: Float64Array } {
    if (this.unfolded) return this.unfolded;
    const unfolding = unfold(this.pattern);
    return (this.unfolded = { ...unfolding, val: valuesFor(unfolding.pattern) });
  }
}
