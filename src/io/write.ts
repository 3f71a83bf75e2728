// Writes Matrix Market files that read back to the same bits.
import { SolverError } from '../contract/error';
import { Status } from '../contract/status';
import { toCoordinate } from '../matrix/coordinate';
import { valuesOf } from '../matrix/entries';
import { MIRROR } from '../matrix/shape';
import { Structure } from '../matrix/structure';
import type { Matrix, TypedCoordinateMatrix } from '../matrix/types';
import { writeChunks } from '../platform/files';

const CHUNK_LENGTH = 1 << 16;
const UNCHANGED = [1, 1] as const;

/** JavaScript prints the fewest digits that identify a double, but drops the sign of zero. */
const decimal = (value: number): string => (Object.is(value, -0) ? '-0' : String(value));

function valueText({ field, val }: TypedCoordinateMatrix, k: number, signs: readonly number[] = UNCHANGED): string {
  if (field === 'real') return decimal(signs[0] * val[k]);
  return `${decimal(signs[0] * val[2 * k])} ${decimal(signs[1] * val[2 * k + 1])}`;
}

function* coordinateLines(entries: TypedCoordinateMatrix, pattern: boolean): Generator<string> {
  const { m, n, symmetry, field, row, col } = entries;
  yield `%%MatrixMarket matrix coordinate ${pattern ? 'pattern' : field} ${symmetry}\n${m} ${n} ${row.length}\n`;
  for (let k = 0; k < row.length; k++) {
    // The format holds the lower triangle.
    const mirrored = symmetry !== 'general' && row[k] < col[k];
    const place = mirrored ? `${col[k] + 1} ${row[k] + 1}` : `${row[k] + 1} ${col[k] + 1}`;
    yield pattern ? `${place}\n` : `${place} ${valueText(entries, k, mirrored ? MIRROR[symmetry] : UNCHANGED)}\n`;
  }
}

function* arrayLines(entries: TypedCoordinateMatrix, byRows: boolean): Generator<string> {
  const { m, n, symmetry, field } = entries;
  const packed = symmetry !== 'general';
  yield `%%MatrixMarket matrix array ${field} ${symmetry}\n${m} ${n}\n`;
  for (let j = 0, k = 0; j < n; j++) {
    for (let i = packed ? j : 0; i < m; i++, k++) {
      if (i === j && symmetry === 'skew-symmetric') continue;
      yield `${valueText(entries, byRows ? (packed ? (i * (i + 1)) / 2 : i * n) + j : k)}\n`;
    }
  }
}

function* inChunks(lines: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const line of lines) {
    chunk += line;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

/** Checks and copies the matrix at once; its text is made as it is asked for. */
function textOf(matrix: Matrix): Iterable<string> {
  const entries = toCoordinate(matrix);
  const values = valuesOf(matrix);
  if (entries.symmetry !== 'general') {
    // Folding into one triangle would hide a pair given twice, or a diagonal that the symmetry forbids.
    const structure = new Structure(matrix, false);
    if (values) structure.fill(structure.allocate(), values);
  }
  const dense = matrix.type === 'dense' || matrix.type === 'dense_by_columns';
  return inChunks(dense ? arrayLines(entries, matrix.type === 'dense') : coordinateLines(entries, !values));
}

/** The text of a Matrix Market file: an array for the dense schemes, else coordinates. Every bit of a value is kept. */
export function formatMatrix(matrix: Matrix): string {
  const chunks = textOf(matrix);
  try {
    let text = '';
    for (const chunk of chunks) text += chunk;
    return text;
  } catch (cause) {
    throw new SolverError(Status.memory, 'out-of-memory', 'The matrix is too large for one string. Use writeMatrix.', {
      cause,
    });
  }
}

/**
 * Writes a Matrix Market file of any size, gzipped if its name ends in `.gz`. Node only.
 * @throws SolverError with status -21 if it cannot be written. An earlier file of that name then stays as it was.
 */
export async function writeMatrix(path: string | URL, matrix: Matrix): Promise<void> {
  await writeChunks(path, textOf(matrix));
}
