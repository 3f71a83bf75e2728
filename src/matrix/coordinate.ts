import { entryValues, listEntries, ONE, repeated, valuesOf } from './entries';
import { gathered } from './pieces';
import { MIRROR } from './shape';
import { widthOf, type Matrix, type TypedCoordinateMatrix } from './types';

/** Elements overlap in both triangles, where coordinates may not: move every entry to the lower one. */
function moveToLowerTriangle({ row, col, val, symmetry, field }: TypedCoordinateMatrix): void {
  const width = widthOf(field);
  for (let k = 0; k < row.length; k++) {
    if (row[k] >= col[k]) continue;
    [row[k], col[k]] = [col[k], row[k]];
    for (let part = 0; part < width; part++) val[k * width + part] *= MIRROR[symmetry][part];
  }
}

/** A zero-based coordinate copy of any matrix, of the same symmetry. Duplicates stay, and a pattern's entries are 1. */
export function toCoordinate(source: Matrix): TypedCoordinateMatrix {
  const matrix = gathered(source);
  const entries = listEntries(matrix);
  const { row, col } = entries;
  const { m, n, symmetry, field, type } = entries.shape;
  const given = valuesOf(matrix);
  const val = given === undefined ? repeated(ONE[field], row.length) : entryValues(entries, given).slice();
  const copy: TypedCoordinateMatrix = { type: 'coordinate', m, n, symmetry, field, row, col, val };
  if (type === 'elemental' && symmetry !== 'general') moveToLowerTriangle(copy);
  return copy;
}
