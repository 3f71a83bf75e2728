import { initialize } from 'sparsolve';
import { afterEach, expect, it, vi } from 'vitest';
import { diffusion, drift, wave } from '../support/grids';

afterEach(() => vi.unstubAllGlobals());

/** The lengths of the typed arrays that `work` makes, views aside. */
function allocationsOf(work) {
  const lengths = [];
  for (const name of ['Float64Array', 'Int32Array', 'Uint16Array', 'Uint8Array']) {
    const construct = (type, given) => {
      const array = new type(...given);
      if (array.buffer !== given[0]) lengths.push(array.length);
      return array;
    };
    vi.stubGlobal(name, new Proxy(globalThis[name], { construct }));
  }
  work();
  vi.unstubAllGlobals();
  return lengths;
}

it.each([
  ...['ma27', 'ma57', 'ma97', 'ma87'].map((name) => [name, diffusion([40, 40])]),
  ...['ma41', 'ma48'].map((name) => [name, drift([40, 40])]),
])('%s allocates nothing that grows with the matrix when it factorizes and solves again', (name, matrix) => {
  using solver = initialize(name);
  const [b, into] = [wave(matrix.n), wave(matrix.n)];
  const doubled = { ...matrix, val: matrix.val.map((value) => 2 * value) };
  expect(Math.max(...allocationsOf(() => (solver.factorize(matrix), solver.solve(b, { into }))))).toBeGreaterThan(
    matrix.n,
  );
  expect(
    allocationsOf(() => (solver.factorize(doubled), solver.solve(b, { into }))).filter((length) => length > 100),
  ).toEqual([]);
});
