import { SolverError } from '../contract/error';
import { Status } from '../contract/status';
import { Arena } from '../kernels/arena';
import { realKernels } from '../kernels/real';
import { sparseKernelsOn, type SparseKernels } from '../kernels/sparse';
import type { Operator } from './krylov/driver';
import type { Allocator, Rows } from './rows';

/**
 * One matrix's arrays in WebAssembly memory, where loops over short rows run over twice as fast as in JavaScript. An
 * array's `byteOffset` is its address. None may reach a caller, since it dies with the space.
 */
export class Space implements Allocator {
  private arena?: Arena;
  private readonly vectors: Float64Array[] = [];
  private readonly resident = new WeakSet<Float64Array>();

  constructor(private readonly order: number) {
    const reason = realKernels.unavailable();
    if (reason)
      throw new SolverError(
        Status.unavailable,
        'solver-unavailable',
        `An iteration on a matrix cannot run: ${reason}.`,
      );
    this.arena = new Arena(realKernels);
  }

  get kernels(): SparseKernels {
    return sparseKernelsOn(this.open().heap);
  }

  ints(length: number): Int32Array {
    const arena = this.open();
    return arena.heap.ints(arena.allocate(4 * length + 8), length);
  }

  doubles(length: number): Float64Array {
    const arena = this.open();
    return arena.heap.doubles(arena.allocate(8 * length + 8), length);
  }

  free(...arrays: (Int32Array | Float64Array)[]): void {
    for (const { byteOffset } of arrays) this.open().free(byteOffset);
  }

  /** An iteration's work vector, kept for later solves. Once the memory is full, it is an ordinary array. */
  vector(index: number): Float64Array {
    try {
      this.resident.add((this.vectors[index] ??= this.doubles(this.order)));
      return this.vectors[index];
    } catch (error) {
      if (error instanceof SolverError && error.status === Status.memory) return new Float64Array(this.order);
      throw error;
    }
  }

  /** Lets an operator on this space's arrays take any others too, through copies. */
  staged(operator: Operator): Operator {
    const [from, to] = [this.doubles(this.order), this.doubles(this.order)];
    return (input, output) => {
      this.open();
      if (!this.resident.has(input)) from.set(input);
      operator(this.resident.has(input) ? input : from, this.resident.has(output) ? output : to);
      if (!this.resident.has(output)) output.set(to);
    };
  }

  /** `y = A x`, all three in this space. */
  multiply({ m, ptr, col, val }: Rows, x: Float64Array, y: Float64Array): void {
    const starts = ptr.byteOffset;
    this.kernels.multiplyRows(m, starts, starts + 4, col.byteOffset, val.byteOffset, 1, x.byteOffset, y.byteOffset);
  }

  /** The product with a square matrix of this space, on any arrays. */
  operatorOf(matrix: Rows): Operator {
    return this.staged((input, output) => this.multiply(matrix, input, output));
  }

  release(): void {
    this.arena?.release();
    this.arena = undefined;
  }

  private open(): Arena {
    if (this.arena?.heap.broken) throw new Error('an earlier fault spoilt the memory that held this matrix');
    if (this.arena) return this.arena;
    throw new SolverError(Status.callOrder, 'call-order', 'This preconditioner has been terminated. Build another.');
  }
}
