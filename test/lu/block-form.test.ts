import { describe, expect, it } from 'vitest';
import { blockStatistics, blockTriangularForm, withMinimumBlockSize } from '../../src/lu/block-form';
import { maximumTransversal } from '../../src/lu/maximum-transversal';
import { seeded } from './support';

function patternOf(m, columns) {
  const ptr = new Int32Array(columns.length + 1);
  columns.forEach((rows, j) => (ptr[j + 1] = ptr[j] + rows.length));
  return { m, n: columns.length, symmetry: 'general', field: 'real', ptr, row: Int32Array.from(columns.flat()) };
}

const randomColumns = (m, n, density, random) =>
  Array.from({ length: n }, () => [...Array(m).keys()].filter(() => random() < density));

function rankByTrial(columns, used = []) {
  if (columns.length === 0) return 0;
  const [first, ...rest] = columns;
  const taking = first.filter((i) => !used.includes(i)).map((i) => 1 + rankByTrial(rest, [...used, i]));
  return Math.max(rankByTrial(rest, used), ...taking);
}

describe('the maximum transversal', () => {
  it('is as large as exhaustive search finds, and made of entries', () => {
    const random = seeded(1);
    for (let trial = 0; trial < 300; trial++) {
      const m = 1 + (trial % 7);
      const columns = randomColumns(m, 1 + Math.floor(7 * random()), 0.3, random);
      const { columnOfRow, size } = maximumTransversal(patternOf(m, columns));
      expect(size).toBe(rankByTrial(columns));
      expect(new Set(columnOfRow.filter((j, i) => columns[j]?.includes(i))).size).toBe(size);
    }
  });

  it('follows a path through 200,000 columns', () => {
    const n = 200_000;
    const columns = Array.from({ length: n }, (_, j) => (j < n - 1 ? [j, j + 1] : [0]));
    expect(maximumTransversal(patternOf(n, columns)).size).toBe(n);
  });
});

describe('the block triangular form', () => {
  it('leaves nothing below its blocks, and no block that could be split', () => {
    const random = seeded(2);
    for (let trial = 0; trial < 100; trial++) {
      const n = 14;
      const columns = randomColumns(n, n, 0.1, random).map((rows, j) =>
        [...new Set([...rows, (5 * j + trial) % n])].sort((a, b) => a - b),
      );
      const { rowOrder, columnOrder, blockStart, triangular } = blockTriangularForm(patternOf(n, columns));
      const positionsIn = (at) => columns[columnOrder[at]].map((i) => rowOrder.indexOf(i));
      triangular.forEach((isTriangular, block) => {
        const [first, end] = blockStart.subarray(block);
        for (let at = first; at < end; at++) {
          expect(positionsIn(at)).toContain(at);
          expect(Math.max(...positionsIn(at))).toBeLessThan(isTriangular ? at + 1 : end);
          const reached = new Set([at]);
          for (const from of reached) for (const to of positionsIn(from)) if (to >= first) reached.add(to);
          if (!isTriangular) expect(reached.size).toBe(end - first);
        }
      });
    }
  });

  // prettier-ignore
  const pattern = patternOf(7, [[0], [0, 1], [1, 2, 3], [2, 3], [3, 4, 5], [5, 6], [4, 6]]);

  it('joins blocks of order 1, and counts the others', () => {
    const form = blockTriangularForm(pattern);
    expect([...form.blockStart]).toEqual([0, 2, 4, 7]);
    expect(blockStatistics(pattern, form)).toEqual({ largestBlock: 3, sumOfBlockOrders: 5, entriesInBlocks: 10 });
  });

  it('merges small blocks without changing the form that it keeps for the pattern', () => {
    const form = blockTriangularForm(pattern);
    expect([...withMinimumBlockSize(form, 3).blockStart]).toEqual([0, 4, 7]);
    expect(blockTriangularForm(pattern)).toBe(form);
    expect([...form.blockStart]).toEqual([0, 2, 4, 7]);
  });
});
