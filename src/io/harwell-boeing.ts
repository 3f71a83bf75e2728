// Reads Harwell-Boeing and Rutherford-Boeing files, assembled or elemental.
import { compress } from '../matrix/compress';
import { listEntries } from '../matrix/entries';
import { LARGEST_COUNT } from '../matrix/shape';
import { widthOf } from '../matrix/types';
import type { FortranFormat } from './fortran-format';
import { readNumbers, type Section } from './fortran-records';
import { readHeader, type Header, type RightHandSideHeader } from './harwell-boeing-header';
import { impliedExcess, sizeExcess } from './limits';
import type { Scanner } from './scanner';
import { allocate, withZeroDiagonals } from './storage';
import type { MatrixFile, Reading } from './types';

/** Zero-based lists of rows, one for each column or element. */
interface Lists {
  readonly ptr: Int32Array;
  readonly row: Int32Array;
}

function* readPositions(scanner: Scanner, section: Section): Reading<Int32Array> {
  const positions = yield* readNumbers(scanner, section, new Int32Array(0));
  for (let k = 0; k < positions.length; k++) positions[k]--;
  return positions;
}

function outside(what: string, value: number, least: number, most: number): string | undefined {
  if (value >= least && value <= most && Number.isInteger(value)) return undefined;
  return `${what} must be ${least === most ? least : `a whole number from ${least} to ${most}`}, not ${value}.`;
}

function* readLists(scanner: Scanner, header: Header, parts: number, entries: number): Reading<Lists> {
  let previous = 1;
  const ptr = yield* readPositions(scanner, {
    what: 'pointer',
    total: parts + 1,
    format: header.pointerFormat,
    fault(value, k) {
      const least = previous;
      previous = value;
      if (k === 0 && value !== 1) return outside('The first pointer', value, 1, 1);
      if (k < parts) return outside('Pointers ascend, so the next', value, least, entries + 1);
      return outside(`With ${entries} entries, the last pointer`, value, entries + 1, entries + 1);
    },
  });
  const row = yield* readPositions(scanner, {
    what: 'row number',
    total: entries,
    format: header.indexFormat,
    fault: (value) => outside('A row number', value, 1, header.shape.m),
  });
  return { ptr, row };
}

function readValues(scanner: Scanner, what: string, total: number, format: FortranFormat): Reading<Float64Array> {
  return readNumbers(scanner, { what, total, format }, new Float64Array(0));
}

const ordersOf = (ptr: Int32Array): number[] => Array.from(ptr.subarray(1), (end, element) => end - ptr[element]);
const sumOfSquares = (orders: number[]): number => orders.reduce((sum, order) => sum + order * order, 0);

function* readElementValues(
  scanner: Scanner,
  header: Header,
  ptr: Int32Array,
  format: FortranFormat,
): Reading<Float64Array> {
  const { shape, indices, elementValues } = header;
  const width = widthOf(shape.field);
  const orders = ordersOf(ptr);
  const squares = sumOfSquares(orders);
  const packed = (squares + indices) / 2;
  // Only the header's count tells whether skew-symmetric elements come with their zero diagonals.
  const strict = shape.symmetry === 'skew-symmetric' && elementValues !== packed;
  const total = shape.symmetry === 'general' ? squares : strict ? packed - indices : packed;
  if (elementValues !== 0 && elementValues !== total) {
    scanner.fail(`The elements need ${total} values, but the header gives ${elementValues}.`);
  }
  scanner.refuseExcess(sizeExcess(scanner.limits, shape.m, shape.n, total));
  const values = yield* readValues(scanner, 'value', total * width, format);
  return strict ? withZeroDiagonals(values, orders, width) : values;
}

function* readRightHandSides(
  scanner: Scanner,
  header: Header,
  rhs: RightHandSideHeader,
  elements: Lists,
): Reading<Float64Array> {
  const { m, field } = header.shape;
  const { full, count, entries, format } = rhs;
  const width = widthOf(field);
  const read = (values: number): Reading<Float64Array> =>
    readValues(scanner, 'right-hand side value', values * width, format);
  if (m * count > LARGEST_COUNT) scanner.fail(`${count} right-hand sides of ${m} rows are more than an array holds.`);
  const listed = full ? m * count : header.indices;
  scanner.refuseExcess(impliedExcess(scanner.limits, 'right-hand sides', m * count, listed));
  if (full) return yield* read(m * count);

  // Each right-hand side is a sparse column, or a sum of one small vector for each element.
  const { ptr, row } = header.elemental ? elements : yield* readLists(scanner, header, count, entries);
  const values = yield* read(header.elemental ? count * row.length : entries);
  const columns = allocate(Float64Array, m * count * width);
  for (let j = 0, next = 0; next < values.length; j++) {
    for (const i of header.elemental ? row : row.subarray(ptr[j], ptr[j + 1])) {
      for (let part = 0; part < width; part++) columns[(j * m + i) * width + part] += values[next++];
    }
  }
  return columns;
}

function* readMatrixValues(scanner: Scanner, header: Header, { ptr, row }: Lists): Reading<MatrixFile> {
  const { shape, valueFormat } = header;
  if (!header.elemental) {
    const val = valueFormat && (yield* readValues(scanner, 'value', row.length * widthOf(shape.field), valueFormat));
    return { type: 'sparse_by_columns', ...shape, ptr, row, ...(val && { val }) };
  }
  const elements = { type: 'elemental', ...shape, ptr, variables: row } as const;
  if (valueFormat) return { ...elements, val: yield* readElementValues(scanner, header, ptr, valueFormat) };
  const squares = sumOfSquares(ordersOf(ptr));
  const implied = shape.symmetry === 'general' ? squares : (squares + row.length) / 2;
  scanner.refuseExcess(impliedExcess(scanner.limits, 'elements', implied, row.length));
  // A pattern's entries count as 1, also where elements overlap, so it is assembled.
  return { type: 'sparse_by_columns', ...compress(listEntries(elements)).pattern };
}

/** Reads the file whose third line the scanner is at. Starting guesses and solutions at its end are left unread. */
export function* readHarwellBoeing(scanner: Scanner): Reading<MatrixFile> {
  const header = yield* readHeader(scanner);
  const lists = yield* readLists(scanner, header, header.parts, header.indices);
  const matrix = yield* readMatrixValues(scanner, header, lists);
  return header.rhs ? { ...matrix, rhs: yield* readRightHandSides(scanner, header, header.rhs, lists) } : matrix;
}
