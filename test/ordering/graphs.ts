import fc from 'fast-check';
import { adjacencyGraph } from '../../src/ordering/adjacency';

export const range = (n) => Array.from({ length: n }, (_, k) => k);
export const ascending = (items) => [...items].sort((a, b) => a - b);
export const neighbours = (graph, vertex) => [...graph.adjacent.subarray(graph.ptr[vertex], graph.ptr[vertex + 1])];

/** Checks a property on the same cases at every run. */
export const forAll = (cases, check, numRuns = 200) => fc.assert(fc.property(cases, check), { seed: 1996, numRuns });

/** The compressed pattern of these [row, column] pairs. */
export function patternOf(n, entries, symmetry = 'symmetric') {
  const keyOf = ([i, j]) => (symmetry === 'general' || i >= j ? j * n + i : i * n + j);
  const keys = Float64Array.from(entries.map(keyOf))
    .sort()
    .filter((key, k, all) => k === 0 || key !== all[k - 1]);
  const ptr = new Int32Array(n + 1);
  for (const key of keys) ptr[Math.floor(key / n) + 1]++;
  for (let j = 0; j < n; j++) ptr[j + 1] += ptr[j];
  return { m: n, n, symmetry, field: 'real', ptr, row: new Int32Array(keys.map((key) => key % n)) };
}

export const graphOf = (n, edges) => adjacencyGraph(patternOf(n, edges));
export const chainEdges = (n) => range(n - 1).map((k) => [k, k + 1]);
export const starEdges = (n) => range(n - 1).map((k) => [0, k + 1]);
export const gridEdges = (side) =>
  range(side * side).flatMap((k) => [...(k % side ? [[k, k - 1]] : []), ...(k >= side ? [[k, k - side]] : [])]);

/** Replaces each vertex by a clique of `size` twins. */
export const blockEdges = (n, edges, size) =>
  [...edges, ...range(n).map((k) => [k, k])].flatMap(([i, j]) =>
    range(size * size).map((k) => [i * size + (k % size), j * size + Math.floor(k / size)]),
  );

export const shuffled = (n) => fc.shuffledSubarray(range(n), { minLength: n });

/** Random entries, an order, and a weight for each row. */
export const randomCases = fc.integer({ min: 1, max: 40 }).chain((n) =>
  fc.record({
    n: fc.constant(n),
    entries: fc.array(fc.tuple(fc.nat(n - 1), fc.nat(n - 1)), { maxLength: 4 * n, size: 'max' }),
    symmetry: fc.constantFrom('symmetric', 'general'),
    order: shuffled(n),
    weights: fc.array(fc.integer({ min: 1, max: 3 }), { minLength: n, maxLength: n }),
  }),
);

/** Cuts the shuffled rows into groups of the given sizes. */
export function groupingOf(rows, sizes) {
  const start = [0];
  while (start.at(-1) < rows.length) start.push(Math.min(rows.length, start.at(-1) + sizes[start.length - 1]));
  return { start: Int32Array.from(start), members: Int32Array.from(rows) };
}

/** For each vertex in turn, its neighbours at the time that it is eliminated. */
export function eliminateNaively(graph, order) {
  const sets = range(graph.n).map((vertex) => new Set(neighbours(graph, vertex)));
  return [...order].map((pivot) => {
    for (const vertex of sets[pivot]) {
      sets[vertex].delete(pivot);
      for (const other of sets[pivot]) if (other !== vertex) sets[vertex].add(other);
    }
    return [...sets[pivot]];
  });
}
