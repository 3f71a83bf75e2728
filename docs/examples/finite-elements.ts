// Solves -div grad u = f on the unit square, with u = 0 on its edge, by bilinear elements. The matrix is given as its
// elements, and sparsolve sums them. Each halving of the mesh should quarter the error.
import { solve, type ElementalMatrix } from 'sparsolve';

const exact = (x: number, y: number): number => Math.sin(Math.PI * x) * Math.sin(Math.PI * y);
const source = (x: number, y: number): number => 2 * Math.PI ** 2 * exact(x, y);

/** The corners of a cell, in order around it. */
const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
/** A square cell's stiffness between two corners, by the number of places between them in that order. */
const STIFFNESS = [4 / 6, -1 / 6, -2 / 6, -1 / 6];

function largestError(cells: number): number {
  const h = 1 / cells;
  const n = (cells - 1) ** 2;
  const isInside = ([i, j]: number[]): boolean => i > 0 && j > 0 && i < cells && j < cells;
  const ptr = [0];
  const variables: number[] = [];
  const val: number[] = [];
  const load = new Float64Array(n);
  const expected = new Float64Array(n);

  for (let cell = 0; cell < cells ** 2; cell++) {
    const nodes = CORNERS.map(([di, dj]) => [(cell % cells) + di, Math.floor(cell / cells) + dj]);
    nodes.forEach(([i, j], corner) => {
      // A node on the edge is known, so the element leaves it out.
      if (!isInside([i, j])) return;
      const variable = i - 1 + (j - 1) * (cells - 1);
      variables.push(variable);
      load[variable] += (source(i * h, j * h) * h * h) / 4;
      expected[variable] = exact(i * h, j * h);
      // This column of the element's lower triangle.
      for (let below = corner; below < 4; below++) if (isInside(nodes[below])) val.push(STIFFNESS[below - corner]);
    });
    ptr.push(variables.length);
  }

  const A: ElementalMatrix = { type: 'elemental', symmetry: 'symmetric', n, ptr, variables, val };
  const { x } = solve(A, load);
  return x.reduce((largest, value, k) => Math.max(largest, Math.abs(value - expected[k])), 0);
}

for (const cells of [8, 16, 32, 64])
  console.log(`${cells} x ${cells} cells: error ${largestError(cells).toExponential(2)}`);
