import { expect, it, vi } from 'vitest';
import '../../src/index';
import { WeightedMatching } from '../../src/matching/weighted';
import { compressedGraph } from '../../src/ordering/adjacency';
import { nestedDissection } from '../../src/ordering/dissection';
import {
  approximateMinimumDegree,
  approximateMinimumFill,
  exactMinimumDegree,
} from '../../src/ordering/minimum-degree';
import { worthwhile } from '../../src/kernels/accelerator';
import { Workspace } from '../../src/kernels/workspace';
import { buildAssemblyTree } from '../../src/symbolic/build-tree';
import { mapEntries } from '../../src/symbolic/entry-map';
import { forecastOrdering } from '../../src/symbolic/forecast';
import { blockEdges, forAll, gridEdges, patternOf, randomCases, range, starEdges } from '../ordering/graphs';

const ORDERINGS = [approximateMinimumDegree, approximateMinimumFill, exactMinimumDegree, nestedDissection];

function analyse(pattern, ordering, least) {
  const usual = worthwhile.least;
  worthwhile.least = least;
  try {
    const quotient = compressedGraph(pattern);
    const cost = forecastOrdering(quotient.graph, ordering);
    const tree = buildAssemblyTree(quotient, cost, 8);
    const matching = new WeightedMatching(pattern).match(Float64Array.from(pattern.row, (_, k) => (k * k) % 11));
    return { quotient, cost, tree, matching, map: mapEntries(tree, pattern) };
  } finally {
    worthwhile.least = usual;
  }
}

function expectSame(pattern) {
  for (const ordering of ORDERINGS) {
    using call = vi.spyOn(Workspace.prototype, 'call');
    const plain = analyse(pattern, ordering, Infinity);
    expect(call).not.toHaveBeenCalled();
    expect(analyse(pattern, ordering, 0)).toEqual(plain);
    expect(call.mock.calls.length).toBeGreaterThanOrEqual(5);
  }
}

it('analyses random patterns alike in WebAssembly and in TypeScript', () => {
  forAll(randomCases, ({ n, entries, symmetry }) => expectSame(patternOf(n, entries, symmetry)), 40);
});

it.each([
  ['no rows', 0, []],
  ['blocks', 1200, blockEdges(400, gridEdges(20), 3)],
  ['long lists', 906, [...gridEdges(30), ...range(900).map((k) => [900 + (k % 6), k])]],
  ['a dense row', 900, [...gridEdges(30), ...starEdges(900)]],
  ['fill that outgrows the pool', 900, range(2700).map((k) => [k % 900, (Math.imul(k * k, 0x2c9277b5) >>> 8) % 900])],
])('and a pattern with %s', (_, n, edges) => expectSame(patternOf(n, edges)));
