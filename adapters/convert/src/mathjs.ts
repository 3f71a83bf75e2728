// mathjs matrices are read and made through their JSON form, which it documents and keeps.
import type { Matrix } from 'sparsolve/internal';
import { badMatrix, expanded } from './entries';

/** What the converters use of a sparse or dense matrix of mathjs. */
export interface MathjsMatrix {
  /** Its JSON form. */
  toJSON(): unknown;
}

/** What `toMathjs` uses of a mathjs instance. */
export interface Mathjs<Result> {
  /** Makes a complex number. */
  complex(re: number, im: number): unknown;
  /** Makes a matrix in the given storage. */
  matrix(storage?: 'sparse' | 'dense'): Result;
}

type Json = { size: number[] } & (
  | { mathjs: 'DenseMatrix'; data: unknown[][] }
  | { mathjs: 'SparseMatrix'; ptr: number[]; index: number[]; values?: unknown[] }
);
type Complex = { re: number; im: number };

const isComplex = (value: unknown): value is Complex => (value as { isComplex?: boolean })?.isComplex === true;

/** The values, all complex if one is. */
function packed(values: unknown[]): { field: 'real' | 'complex'; val: Float64Array } {
  const width = values.some(isComplex) ? 2 : 1;
  const val = new Float64Array(width * values.length);
  values.forEach((value, at) => {
    if (isComplex(value)) val.set([value.re, value.im], 2 * at);
    else if (typeof value === 'number') val[width * at] = value;
    else throw badMatrix(`The entry ${value} is neither a number nor a Complex. Convert the matrix with math.number.`);
  });
  return { field: width === 2 ? 'complex' : 'real', val };
}

/** A copy of a mathjs matrix of numbers or `Complex` values. A sparse one stays sparse. */
export function fromMathjs(matrix: MathjsMatrix): Matrix {
  const json = matrix?.toJSON?.() as Json | undefined;
  if (json?.mathjs !== 'DenseMatrix' && json?.mathjs !== 'SparseMatrix')
    throw badMatrix('fromMathjs takes a matrix of mathjs. For nested arrays use fromArrays.');
  if (json.size.length !== 2) throw badMatrix(`A matrix has two dimensions, but this one has ${json.size.length}.`);
  const [m, n] = json.size;
  if (json.mathjs === 'DenseMatrix') return { type: 'dense', m, n, ...packed(json.data.flat()) };
  const [ptr, row] = [Int32Array.from(json.ptr), Int32Array.from(json.index)];
  return { type: 'sparse_by_columns', m, n, ptr, row, ...(json.values && packed(json.values)) };
}

/** A copy for the mathjs instance `math`, with both triangles; sparse by default. */
export function toMathjs<Result>(matrix: Matrix, math: Mathjs<Result>, storage: 'sparse' | 'dense' = 'sparse'): Result {
  if (typeof math?.matrix !== 'function') throw badMatrix('toMathjs needs a mathjs instance: toMathjs(A, math).');
  if (storage !== 'sparse' && storage !== 'dense')
    throw badMatrix(`The storage is 'sparse' or 'dense', not '${storage}'.`);
  const { m, n, isComplex, forEach } = expanded(matrix);
  const columns = Array.from({ length: n }, (): [i: number, re: number, im: number][] => []);
  forEach((i, j, re, im) => columns[j].push([i, re, im]));

  // mathjs wants the rows of a column in order, each once, and no stored zero.
  const [ptr, index, values]: [number[], number[], unknown[]] = [[0], [], []];
  for (const column of columns) {
    let [re, im] = [0, 0];
    column
      .sort(([i], [other]) => i - other)
      .forEach((entry, at) => {
        [re, im] = [re + entry[1], im + entry[2]];
        if (column[at + 1]?.[0] === entry[0]) return;
        if (re !== 0 || im !== 0) {
          index.push(entry[0]);
          values.push(isComplex ? math.complex(re, im) : re);
        }
        [re, im] = [0, 0];
      });
    ptr.push(index.length);
  }
  const revived = (kind: typeof storage, json: object): Result =>
    ((math.matrix(kind) as object).constructor as unknown as { fromJSON(json: object): Result }).fromJSON({
      ...json,
      size: [m, n],
    });
  const sparse = revived('sparse', { ptr, index, values });
  return storage === 'sparse' ? sparse : revived('dense', { data: (sparse as { toArray(): unknown }).toArray() });
}
