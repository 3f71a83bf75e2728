import { bytesOf, type PageBuffer, type Store } from 'sparsolve/internal';

/** One factorization's fronts, written in the order of their nodes, and read back in runs. */
export class FactorStore {
  private readonly fronts: Store;
  /** Where each front starts, then where the last one ends. */
  private readonly frontStart: Float64Array;
  /** D is stored apart too, so that it can be had without a pass over L. */
  private readonly diagonal: Store;
  private diagonalBytes = 0;

  constructor(buffer: PageBuffer, nodeCount: number) {
    this.fronts = buffer.store('factors');
    this.diagonal = buffer.store('diagonal');
    this.frontStart = new Float64Array(nodeCount + 1);
  }

  /** Sets aside the room of the next node's front. */
  reserve(node: number, bytes: number): void {
    this.frontStart[node + 1] = this.frontStart[node] + bytes;
  }

  bytesOfFronts(first: number, end: number): number {
    return this.frontStart[end] - this.frontStart[first];
  }

  writeFronts(first: number, bytes: Uint8Array): void {
    this.fronts.write(this.frontStart[first], bytes);
  }

  readFronts(first: number, bytes: Uint8Array): void {
    this.fronts.read(this.frontStart[first], bytes);
  }

  appendPivots(pivots: Float64Array): void {
    this.diagonal.write(this.diagonalBytes, bytesOf(pivots));
    this.diagonalBytes += pivots.byteLength;
  }

  /** Those of a matrix of order n. */
  pivots(n: number): Float64Array {
    const pivots = new Float64Array(2 * n);
    this.diagonal.read(0, bytesOf(pivots));
    return pivots;
  }

  /** Throws if the fronts' file has gone. */
  requirePresent(): void {
    this.fronts.requirePresent();
  }
}
