// What can be told of a matrix without ordering or factorizing it.
import { totalmem } from 'node:os';
import { SolverError, Status, type MatrixFile } from '../../index';
import { maximumTransversal } from '../../lu/maximum-transversal';
import { strongComponents } from '../../lu/strong-components';
import { valuesOf } from '../../matrix/entries';
import { findEntry } from '../../matrix/probe';
import { Structure } from '../../matrix/structure';
import { findAsymmetry, fold, ROUNDING } from '../../matrix/symmetry';
import { widthOf, type CompressedMatrix, type CompressedPattern, type Symmetry } from '../../matrix/types';
import { grouped, type MatrixSummary } from '../layout';

/** The least that the index arrays of an analysis take for each row and column. */
const BYTES_A_LINE = 40;

/** The diagonal blocks of the finest block triangular form. */
export interface Blocks {
  readonly count: number;
  /** The order of the largest. */
  readonly largest: number;
  /** How many have order 1. */
  readonly singletons: number;
}

/** The facts of a pattern. Those that are optional hold for square ones. */
export interface PatternFacts {
  /** The distinct entries, in both triangles. */
  readonly entries: number;
  readonly emptyRows: number;
  readonly emptyColumns: number;
  /** The greatest distance of an entry from the diagonal. */
  readonly semiBandwidth: number;
  readonly missingDiagonals?: number;
  /** The share of the entries off the diagonal that have a mirror image. */
  readonly patternSymmetry?: number;
  readonly structuralRank: number;
  /** Only at full structural rank. */
  readonly blocks?: Blocks;
}

/** A file's matrix in compressed columns, and what the file says of it. */
export function assemble(file: string, matrix: MatrixFile): { summary: MatrixSummary; assembled: CompressedMatrix } {
  const { m, n, field, symmetry } = matrix;
  // A header of a few bytes may claim any size.
  if (BYTES_A_LINE * (m + n) > totalmem()) {
    const message = `There is no memory to analyse a matrix of ${grouped(m)} x ${grouped(n)}.`;
    throw new SolverError(Status.memory, 'out-of-memory', message);
  }
  const structure = new Structure(matrix, false);
  const assembled = structure.fill(structure.allocate(), structure.valuesOrOnes(matrix));
  const [entries, pattern] = [structure.compression.entries.row.length, valuesOf(matrix) === undefined];
  return { summary: { file, m, n, field, symmetry, entries, pattern }, assembled };
}

function isSkew(matrix: CompressedMatrix): boolean {
  const { n, ptr, row, val } = matrix;
  const width = widthOf(matrix.field);
  for (let j = 0; j < n; j++) {
    for (let k = ptr[j]; k < ptr[j + 1]; k++) {
      const mirror = findEntry(matrix, j, row[k]);
      for (let part = 0; part < width; part++) {
        const value = val[k * width + part];
        if (Math.abs(value + (mirror < 0 ? 0 : val[mirror * width + part])) > ROUNDING * Math.abs(value)) return false;
      }
    }
  }
  return true;
}

/** The symmetry that the values have to rounding, whether or not the file declares it. */
export function valueSymmetry(matrix: CompressedMatrix): Symmetry {
  if (matrix.symmetry !== 'general' || matrix.m !== matrix.n) return matrix.symmetry;
  const folded = fold(matrix);
  if (!findAsymmetry(folded, matrix.val, 'symmetric')) return 'symmetric';
  if (matrix.field === 'complex' && !findAsymmetry(folded, matrix.val, 'hermitian')) return 'hermitian';
  return isSkew(matrix) ? 'skew-symmetric' : 'general';
}

function blocksOf(pattern: CompressedPattern, columnOfRow: Int32Array): Blocks {
  const { componentOf, count } = strongComponents(pattern, columnOfRow);
  const orders = new Int32Array(count);
  for (const component of componentOf) orders[component]++;
  const largest = orders.reduce((most, order) => Math.max(most, order), 0);
  return { count, largest, singletons: orders.filter((order) => order === 1).length };
}

/** The facts of a pattern that stores every entry. */
export function patternFacts(pattern: CompressedPattern): PatternFacts {
  const { m, n, ptr, row } = pattern;
  const isUsed = new Uint8Array(m);
  let [diagonals, mirrored, emptyColumns, semiBandwidth] = [0, 0, 0, 0];
  for (let j = 0; j < n; j++) {
    if (ptr[j] === ptr[j + 1]) emptyColumns++;
    for (let k = ptr[j]; k < ptr[j + 1]; k++) {
      isUsed[row[k]] = 1;
      semiBandwidth = Math.max(semiBandwidth, Math.abs(row[k] - j));
      if (row[k] === j) diagonals++;
      else if (m === n && findEntry(pattern, j, row[k]) >= 0) mirrored++;
    }
  }
  const { columnOfRow, size: structuralRank } = maximumTransversal(pattern);
  const entries = row.length;
  const emptyRows = isUsed.reduce((empty, used) => empty - used, m);
  const facts = { entries, emptyRows, emptyColumns, semiBandwidth, structuralRank };
  if (m !== n) return facts;
  return {
    ...facts,
    missingDiagonals: n - diagonals,
    patternSymmetry: entries > diagonals ? mirrored / (entries - diagonals) : 1,
    blocks: n > 0 && structuralRank === n ? blocksOf(pattern, columnOfRow) : undefined,
  };
}
