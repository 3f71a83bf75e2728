// Minimizes a chain of double wells, sum (x[i]^2 - 1)^2 / 4 + sum (x[i] - x[i-1])^2 / 2, by Newton's method. The
// Hessian keeps its pattern, so it is analysed once. Its inertia tells when to shift it, to get a step downhill.
import { initialize } from 'sparsolve';

const n = 100;
const places = Array.from({ length: n }, (_, i) => i);
const neighbours = (i: number): number[] => [i - 1, i + 1].filter((j) => j >= 0 && j < n);

const energy = (x: number[]): number =>
  x.reduce((sum, xi, i) => sum + (xi * xi - 1) ** 2 / 4 + (i > 0 ? (xi - x[i - 1]) ** 2 / 2 : 0), 0);
const gradient = (x: number[]): number[] =>
  x.map((xi, i) => neighbours(i).reduce((sum, j) => sum + xi - x[j], xi ** 3 - xi));
/** The diagonal and then the subdiagonal, as in the pattern below. */
const hessian = (x: number[], shift: number): number[] => [
  ...x.map((xi, i) => 3 * xi * xi - 1 + neighbours(i).length + shift),
  ...places.slice(1).fill(-1),
];

const solver = initialize('ma57');
const [row, col] = [places.concat(places.slice(1)), places.concat(places.slice(0, -1))];
solver.analyse({ type: 'coordinate', symmetry: 'symmetric', n, row, col });
const { inform } = solver; // updated in place

// The start is near the top of the hill between the wells.
let x = places.map((i) => 0.2 + 0.1 * Math.sin(i));
for (let iteration = 0; iteration < 50; iteration++) {
  const g = gradient(x);
  const size = Math.hypot(...g);
  solver.factorize(hessian(x, 0));
  console.log(`${iteration}: gradient ${size.toExponential(1)}, negative eigenvalues ${inform.negativeEigenvalues}`);
  if (size < 1e-10) break;

  for (let shift = 0.25; inform.negativeEigenvalues !== 0 || inform.rank !== n; shift *= 2) {
    solver.factorize(hessian(x, shift));
  }
  const step = solver.solve(g);
  const moved = (length: number): number[] => x.map((xi, i) => xi - length * step[i]);
  let length = 1;
  while (energy(moved(length)) > energy(x)) length /= 2;
  x = moved(length);
}
solver.terminate();
console.log(`distance from the minimizer ${Math.hypot(...x.map((xi) => xi - 1)).toExponential(1)}`);
