import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { run } from '../../src/cli/run';
import { compressed } from '../../src/matrix/structure';
import { adjacencyGraph } from '../../src/ordering/adjacency';
import { identityPermutation, inversePermutation } from '../../src/ordering/permutation';
import { factorDensity, postordered } from '../../src/symbolic/factor-density';
import { market } from '../io/support';
import { grid, scratchFiles } from './support';

const { path, file } = scratchFiles();
const inspect = async (...lines) =>
  JSON.parse((await run(['inspect', file('a.mtx', market(...lines)), '--json', '--html', path('a.html')])).stdout);

test("an arrow's forecast is full in its own order, and has no fill in the best", async () => {
  const { orderings } = await inspect('coordinate pattern symmetric', '4 4 7', '1 1\n2 1\n3 1\n4 1\n2 2\n3 3\n4 4');
  expect(orderings[0]).toMatchObject({ entriesInFactors: 7, fill: 1 });
  expect(orderings.find(({ ordering }) => ordering === 'natural').entriesInFactors).toBe(10);
});

test.each([
  [
    ['coordinate real general', '3 3 6', '1 1 1\n1 2 2\n2 1 3\n2 2 1\n1 3 1\n3 3 1'],
    { patternSymmetry: 2 / 3, valueSymmetry: 'general', blocks: { count: 2, largest: 2, singletons: 1 } },
  ],
  [['coordinate real general', '2 2 2', '1 2 1\n2 1 -1'], { valueSymmetry: 'skew-symmetric', missingDiagonals: 2 }],
  [['coordinate complex general', '2 2 2', '1 2 1 1\n2 1 1 -1'], { valueSymmetry: 'hermitian' }],
  [['coordinate real general', '2 3 2', '1 1 1\n2 1 1'], { structuralRank: 1, emptyColumns: 2, components: 3 }],
  [['coordinate real general', '3 3 0'], { structuralRank: 0, emptyRows: 3 }],
  [['coordinate real general', '0 0 0'], { structuralRank: 0, components: 0 }],
])('the structure of %j', async (lines, structure) => expect(await inspect(...lines)).toMatchObject({ structure }));

test('the page stands alone, and a path stays text', async () => {
  const matrix = file('<script>&\x1b[2J.mtx', grid(30));
  const { stdout } = await run(['inspect', matrix, '--html', path('page.html')]);
  const page = readFileSync(path('page.html'), 'utf8');
  expect(page.match(/<img[^>]* src="data:image\/png/g)).toHaveLength(3);
  expect(page).toContain('&#60;script&#62;&#38;');
  expect(page).not.toMatch(/<script|https?:|url\(/);
  expect(stdout + page).not.toContain('\x1b');
  expect((await run(['inspect', matrix, '--html', matrix])).stderr).toMatch(/--html would overwrite/);
});

test("the factor's cells hold what elimination gives", () => {
  const n = 24;
  const edges = fc.array(fc.tuple(fc.nat(n - 1), fc.nat(n - 1)), { maxLength: 60, size: 'max' });
  const agrees = (pairs, span) => {
    const [row, col] = [0, 1].map((end) => pairs.map((pair) => pair[end]));
    const graph = adjacencyGraph(compressed({ type: 'coordinate', n, row, col }));
    const order = postordered(graph, identityPermutation(n));
    const position = inversePermutation(order);
    const columns = Array.from({ length: n }, (_, j) => new Set([j]));
    for (const [i, j] of pairs) columns[Math.min(position[i], position[j])].add(Math.max(position[i], position[j]));
    const side = Math.ceil(n / span);
    const counts = new Float64Array(side * side);
    columns.forEach((rows, j) => {
      for (const i of rows) {
        counts[Math.floor(i / span) * side + Math.floor(j / span)]++;
        for (const k of rows) if (k > j && k < i) columns[k].add(i);
      }
    });
    expect(factorDensity(graph, order, span)).toEqual(counts);
  };
  fc.assert(fc.property(edges, fc.integer({ min: 1, max: 9 }), agrees));
});
