import type { Backend } from '../contract/backend';
import type { Inform } from '../contract/inform';
import type { SavedWriter } from '../io/saved/writer';
import type { Shape } from '../matrix/shape';
import type { CompressedMatrix, CompressedPattern, Matrix } from '../matrix/types';

/** One pattern's matrices. Values that are staged leave those `inUse` as they are, even if they are refused. */
export interface System {
  readonly shape: Shape;
  readonly pattern: CompressedPattern;
  readonly counts: Pick<Inform, 'entries' | 'outOfRange' | 'duplicates' | 'upper'>;
  /** Whether the latest matrix had values of its own, rather than ones in their place. */
  readonly hadValues: boolean;
  /** The values of the matrix that the system was made from. */
  stageFirst(matrix: Matrix): CompressedMatrix;
  /** The values of a matrix, unless it has another pattern. */
  stageIfSame(matrix: Matrix, inUse?: CompressedMatrix): CompressedMatrix | undefined;
  /** A new `val` in the caller's storage scheme. */
  stage(values: ArrayLike<number>, inUse?: CompressedMatrix): CompressedMatrix;
  /** The symmetry that the values of a square matrix have to rounding. */
  symmetryOf(matrix: CompressedMatrix): CompressedMatrix['symmetry'];
  /** The pattern or the matrix as the back-end takes it, or an error that says why it does not. */
  patternFor(backend: Backend): CompressedPattern;
  matrixFor(backend: Backend, matrix: CompressedMatrix): CompressedMatrix;
  /** Writes the pattern and these values. */
  save(writer: SavedWriter, matrix: CompressedMatrix): void;
  release(): void;
}
