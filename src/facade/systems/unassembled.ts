import type { SavedReader } from '../../io/saved/reader';
import type { SavedWriter } from '../../io/saved/writer';
import { finiteValues, requireArray } from '../../matrix/arrays';
import { copyPointers, SKIPPED } from '../../matrix/indices';
import { PieceLayout } from '../../matrix/piece-layout';
import { piecesOf, valuesOfPiece, type CheckedPiece } from '../../matrix/pieces';
import { checkShape, sameShape, type Shape } from '../../matrix/shape';
import {
  isSymmetricOrHermitian,
  type CompressedMatrix,
  type CompressedPattern,
  type ElementalMatrix,
  type Matrix,
  type StreamedMatrix,
} from '../../matrix/types';
import { noTraffic } from '../../platform/page-buffer';
import type { Settings } from '../settings';
import type { System } from '../system';
import { PieceValues } from './piece-values';

type InPieces = StreamedMatrix | ElementalMatrix;

/** A real symmetric matrix that stays in its pieces, with their values in a paged store. Only its pattern is assembled. */
export class UnassembledSystem implements System {
  pattern!: CompressedPattern;
  counts!: System['counts'];
  hadValues = true;
  private layout!: PieceLayout;
  private readonly traffic = noTraffic();
  /** The values that may be in use. */
  private live: PieceValues[] = [];
  /** The first matrix's values, or why they were refused; an analysis needs none. */
  private first!: () => CompressedMatrix;

  private constructor(
    readonly shape: Shape,
    private readonly settings: Settings,
  ) {}

  static takes(matrix: Matrix): matrix is InPieces {
    const { type, field, symmetry } = checkShape(matrix);
    return (type === 'streamed' || type === 'elemental') && field === 'real' && isSymmetricOrHermitian(symmetry);
  }

  /** Reads a stream once, for both its pattern and its values. */
  static of(matrix: InPieces, settings: Settings): UnassembledSystem {
    const system = new UnassembledSystem(checkShape(matrix), settings);
    const values = system.newValues();
    let refusal: unknown;
    try {
      system.setLayout(
        PieceLayout.of(
          system.shape,
          system.appending(matrix, values, (error) => (refusal ??= error)),
        ),
      );
    } catch (error) {
      system.release();
      throw error;
    }
    system.first = () => {
      if (refusal) throw refusal;
      return matrix.type === 'elemental' && matrix.val !== undefined ? system.stage(matrix.val) : system.closed(values);
    };
    return system;
  }

  static restore(reader: SavedReader, shape: Shape, settings: Settings): [UnassembledSystem, CompressedMatrix] {
    const system = new UnassembledSystem(shape, settings);
    const [isRow, variables] = [reader.ints(), reader.ints()];
    const ptr = copyPointers(reader.ints(), 0, variables.length, isRow.length);
    reader.require(
      variables.every((variable) => variable >= SKIPPED && variable < shape.n) &&
        isRow.every((flag, at) => flag === 0 || (flag === 1 && ptr[at + 1] > ptr[at])),
      'its pieces',
    );
    system.setLayout(new PieceLayout(shape, ptr, variables, isRow));
    const values = system.newValues();
    try {
      while (values.appended < system.counts.entries!) values.append(finiteValues(reader.doubles(), 'val'));
      reader.require(values.appended === system.counts.entries, 'its pieces');
      return [system, system.closed(values)];
    } catch (error) {
      system.release();
      throw error;
    }
  }

  stageFirst(): CompressedMatrix {
    return this.first();
  }

  stageIfSame(matrix: Matrix, inUse?: CompressedMatrix): CompressedMatrix | undefined {
    if (!sameShape(checkShape(matrix), this.shape)) return undefined;
    const given = matrix as InPieces;
    const values = this.newValues(inUse);
    let refusal: unknown;
    let index = 0;
    for (const piece of this.appending(given, values, (error) => (refusal ??= error)))
      if (!this.layout.holds(index++, piece)) return undefined;
    if (index !== this.layout.count) return undefined;
    if (refusal) throw refusal;
    return given.type === 'elemental' && given.val !== undefined ? this.stage(given.val, inUse) : this.closed(values);
  }

  stage(given: ArrayLike<number>, inUse?: CompressedMatrix): CompressedMatrix {
    const checked = finiteValues(
      requireArray(given, 'val', this.counts.entries, 'the values of every piece, in order'),
      'val',
    );
    const values = this.newValues(inUse);
    values.append(checked);
    this.hadValues = true;
    return this.closed(values);
  }

  symmetryOf(): 'symmetric' {
    return 'symmetric';
  }

  patternFor(): CompressedPattern {
    return this.pattern;
  }

  matrixFor(_backend: unknown, matrix: CompressedMatrix): CompressedMatrix {
    return matrix;
  }

  save(writer: SavedWriter, matrix: CompressedMatrix): void {
    const { isRow, variables, ptr } = this.layout;
    for (const array of [isRow, variables, ptr]) writer.array(array);
    for (const batch of (matrix.unassembled as PieceValues).batches()) writer.array(batch);
  }

  release(): void {
    for (const values of this.live.splice(0)) values.release();
  }

  private setLayout(layout: PieceLayout): void {
    this.layout = layout;
    this.pattern = layout.pattern();
    const entries = layout.valueStart[layout.count];
    let inRange = entries;
    if (layout.variables.includes(SKIPPED)) {
      inRange = 0;
      for (let piece = 0; piece < layout.count; piece++) layout.forEachPlace(piece, () => inRange++);
    }
    this.counts = { entries, outOfRange: entries - inRange, duplicates: inRange - this.pattern.row.length };
  }

  private newValues(inUse?: CompressedMatrix): PieceValues {
    for (const values of this.live) if (values !== inUse?.unassembled) values.release();
    this.live = [
      ...this.live.filter((values) => values === inUse?.unassembled),
      new PieceValues(this.settings.control, this.traffic),
    ];
    return this.live[this.live.length - 1];
  }

  /** The matrix's pieces, whose values go to the store as they pass. A whole elemental matrix has its values apart. */
  private *appending(matrix: InPieces, values: PieceValues, refuse: (error: unknown) => void): Generator<CheckedPiece> {
    const isApart = matrix.type === 'elemental' && matrix.val !== undefined;
    let index = 0;
    this.hadValues = true;
    for (const piece of piecesOf(matrix, this.shape, this.settings.control.outOfRange === 'ignore')) {
      let checked: Float64Array | undefined;
      try {
        if (!isApart) checked = valuesOfPiece(piece, index++, this.shape);
      } catch (error) {
        refuse(error);
      }
      if (checked) values.append(checked);
      this.hadValues &&= isApart || piece.val !== undefined;
      yield piece;
    }
  }

  private closed(values: PieceValues): CompressedMatrix {
    return { ...this.pattern, val: new Float64Array(0), unassembled: values.close(this.layout) };
  }
}
