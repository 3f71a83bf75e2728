import type { Determinant } from '../../contract/backend';
import type { CommonControl } from '../../contract/control';
import type { HoldsFronts } from '../../contract/fronts';
import type { Inform } from '../../contract/inform';
import { countPivots, determinantOfPivots, realPivots } from '../../frontal/block-diagonal';
import { determinantOfComplexPivots } from '../../frontal/determinant';
import { writeFronts } from '../../frontal/saved-fronts';
import type { SavedReader } from '../../io/saved/reader';
import type { SavedWriter } from '../../io/saved/writer';
import type { Shape } from '../../matrix/shape';
import { widthOf } from '../../matrix/types';
import { FactorParts } from './factor-parts';
import { countSignChanges, describePerturbation } from './pivot-facts';
import type { Enquiry, InverseD } from './types';

/** What the facade keeps beside one frontal factorization: its perturbation, and a D that the caller has altered. */
export class FrontalExtras {
  isDAltered = false;
  /** In the units of the caller's matrix. */
  private perturbation?: Float64Array;
  private madeParts?: FactorParts;

  constructor(
    private readonly holder: HoldsFronts,
    private readonly shape: Shape,
    private readonly hermitian: boolean,
    private readonly scale: Float64Array,
  ) {}

  get parts(): FactorParts {
    return (this.madeParts ??= new FactorParts(this.holder.fronts(), this.shape, this.hermitian, this.scale));
  }

  private get hasInertia(): boolean {
    return this.shape.field === 'real' || this.hermitian;
  }

  /** Takes the perturbation of a new factorization, and reports on what its pivot control did. */
  describePivots({ pivotControl }: CommonControl): Partial<Inform> {
    const fronts = this.holder.fronts();
    if (pivotControl === 'none')
      return this.hasInertia
        ? { pivotSignChanges: countSignChanges(realPivots(fronts.pivots(), this.shape.field)) }
        : {};
    this.perturbation = fronts.perturbation()?.map((change, row) => change / this.scale[row] / this.scale[row]);
    if (!this.perturbation) return {};
    if (this.perturbation.every((change) => change === 0)) return { modifiedPivots: 0, largestModifiedPivot: 0 };
    return {
      ...describePerturbation(this.perturbation, this.parts.rows, this.shape.indexBase),
      altered: pivotControl === 'modify',
    };
  }

  enquire(): Enquiry {
    return this.parts.enquire(this.perturbation);
  }

  /** Gives what has changed in the report. */
  alterD(inverse: InverseD): Partial<Inform> {
    this.parts.alter(inverse);
    this.isDAltered = true;
    const counts = countPivots(this.realPivots());
    return { ...counts, negativeEigenvalues: this.hasInertia ? counts.negativeEigenvalues : undefined, altered: true };
  }

  solveAltered(b: Float64Array, x: Float64Array): void {
    x.set(b);
    this.parts.solveScaled(x);
  }

  alteredDeterminant(): Determinant {
    return this.hasInertia ? determinantOfPivots(this.realPivots()) : determinantOfComplexPivots(this.parts.d.values);
  }

  save(writer: SavedWriter): void {
    writeFronts(writer, this.holder.fronts(), widthOf(this.shape.field), this.holder.columnOfRow);
    for (const array of [this.perturbation, this.isDAltered ? this.parts.d.values : undefined])
      writer.array(array ?? new Float64Array(0));
  }

  /** Reads what follows the fronts. */
  restore(reader: SavedReader): void {
    const { n, field } = this.shape;
    const [perturbation, d] = [reader.doubles(), reader.doubles()];
    reader.require(
      [0, n].includes(perturbation.length) && [0, 2 * n * widthOf(field)].includes(d.length),
      'its changes to D',
    );
    this.perturbation = perturbation.length > 0 ? perturbation : undefined;
    this.isDAltered = d.length > 0;
    if (this.isDAltered) this.parts.adopt(d);
  }

  private realPivots(): Float64Array {
    return realPivots(this.parts.d.values.slice(), this.shape.field);
  }
}
