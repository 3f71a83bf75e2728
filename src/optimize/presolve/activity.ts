// The least and greatest value of each row over the bounds on x.
import { END, type LinkedMatrix } from './linked-matrix';

/** One end of each row's range. */
class Extreme {
  /** The sum of the finite terms, and of their sizes. */
  readonly sum: Float64Array;
  readonly size: Float64Array;
  readonly infiniteTerms: Int32Array;

  constructor(
    m: number,
    private readonly infinity: number,
  ) {
    this.sum = new Float64Array(m);
    this.size = new Float64Array(m);
    this.infiniteTerms = new Int32Array(m);
  }

  clear(i: number): void {
    this.sum[i] = this.size[i] = this.infiniteTerms[i] = 0;
  }

  add(i: number, term: number): void {
    if (term === this.infinity) this.infiniteTerms[i]++;
    else {
      this.sum[i] += term;
      this.size[i] += Math.abs(term);
    }
  }

  of(i: number): number {
    return this.infiniteTerms[i] > 0 ? this.infinity : this.sum[i];
  }

  /** The extreme without one of its terms. */
  without(i: number, term: number): number {
    if (term === this.infinity) return this.infiniteTerms[i] > 1 ? this.infinity : this.sum[i];
    return this.of(i) - term;
  }
}

/** Sums over the rows. They are made afresh and never updated, so that no rounding builds up. */
export class Activity {
  readonly least: Extreme;
  readonly most: Extreme;
  readonly largestEntry: Float64Array;

  constructor(
    private readonly A: LinkedMatrix,
    private readonly xl: Float64Array,
    private readonly xu: Float64Array,
  ) {
    this.least = new Extreme(A.rows.count, -Infinity);
    this.most = new Extreme(A.rows.count, Infinity);
    this.largestEntry = new Float64Array(A.rows.count);
  }

  compute(i: number): void {
    const { least, most, xl, xu } = this;
    const { rows, value } = this.A;
    let largest = 0;
    least.clear(i);
    most.clear(i);
    for (let e = rows.first[i]; e !== END; e = rows.next[e]) {
      const j = rows.across[e];
      const a = value[e];
      least.add(i, a * (a > 0 ? xl[j] : xu[j]));
      most.add(i, a * (a > 0 ? xu[j] : xl[j]));
      largest = Math.max(largest, Math.abs(a));
    }
    this.largestEntry[i] = largest;
    rows.isStale[i] = 0;
  }
}
