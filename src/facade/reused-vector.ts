/** A vector that grows to the longest length asked of it, so that repeated calls allocate nothing. */
export class ReusedVector {
  private whole = new Float64Array(0);
  private view = this.whole;

  /** A vector of this length, with whatever it held before. */
  take(length: number): Float64Array {
    if (length > this.whole.length) this.view = this.whole = new Float64Array(length);
    else if (length !== this.view.length) this.view = this.whole.subarray(0, length);
    return this.view;
  }
}
