import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Arena } from '../../src/kernels/arena';
import { decodeBytes } from '../../src/kernels/binary-text';
import { REAL_KERNELS } from '../../src/kernels/generated/real-kernels';
import { KernelSet } from '../../src/kernels/kernel-set';

const freshKernels = () => new KernelSet('real', () => decodeBytes(REAL_KERNELS));

describe('the allocator', () => {
  it('keeps live blocks apart and aligned, and gets everything back', () => {
    const heap = freshKernels().heap();
    const step = fc.record({ words: fc.oneof(fc.nat(40), fc.nat(50_000)), free: fc.option(fc.nat()) });
    const first = heap.kernels.allocateBytes(0);
    heap.kernels.release(first);
    fc.assert(
      fc.property(fc.array(step, { maxLength: 200, size: 'max' }), (steps) => {
        const live = [];
        const release = (at) => {
          const [{ address, words, mark }] = live.splice(at, 1);
          expect(heap.ints(address, words).every((word) => word === mark)).toBe(true);
          heap.kernels.release(address);
        };
        steps.forEach(({ words, free }, mark) => {
          const address = heap.kernels.allocateBytes(4 * words);
          expect(address % 16).toBe(0);
          heap.ints(address, words).fill(mark);
          live.push({ address, words, mark });
          if (free !== null) release(free % live.length);
        });
        while (live.length > 0) release(0);
        expect(heap.kernels.bytesInUse()).toBe(0);
        // Freed blocks have merged again if a huge one fits at the very start.
        const whole = heap.kernels.allocateBytes(2 ** 27);
        expect(whole).toBe(first);
        heap.kernels.release(whole);
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  it('serves addresses above 2 GiB, and refuses what would pass 4 GiB', () => {
    const arena = new Arena(freshKernels());
    arena.allocate(3 * 2 ** 30);
    const high = arena.store([7, 8, 9]);
    expect(high).toBeLessThan(0);
    expect(() => arena.allocate(2 ** 30)).toThrow(expect.objectContaining({ status: -1 }));
    expect([...arena.heap.ints(high, 3)]).toEqual([7, 8, 9]);
  });

  it('gives a new owner its own heap when the shared one is crowded', () => {
    const kernels = freshKernels();
    const [small, large] = [new Arena(kernels), new Arena(kernels)];
    expect(large.heap).toBe(small.heap);
    large.allocate(2 ** 27);
    expect(new Arena(kernels).heap).not.toBe(small.heap);
  });

  it('still serves the owners of a heap that takes no more, and takes their blocks back', () => {
    const kernels = freshKernels();
    const arenas = Array.from({ length: 100 }, () => new Arena(kernels));
    for (const arena of arenas) arena.allocate(400_000);
    const [{ heap }] = arenas;
    expect(kernels.heap()).not.toBe(heap);
    expect([...heap.ints(arenas[0].store([1, 2]), 2)]).toEqual([1, 2]);
    for (const arena of arenas) arena.release();
    expect(heap.kernels.bytesInUse()).toBe(0);
  });
});

describe('the matrix product', () => {
  it('matches the plain sum on every edge of its tiles, units and slabs', () => {
    const arena = new Arena(freshKernels());
    const size = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 60, max: 135 }));
    fc.assert(
      fc.property(size, size, fc.oneof(size, fc.integer({ min: 255, max: 300 })), (rows, columns, depth) => {
        const filled = (length, period) => Float64Array.from({ length }, (_, k) => (k % period) - 3);
        const operands = [filled(rows * columns + 4, 5), filled(rows * depth, 7), filled(columns * depth, 11)];
        const [c, a, b] = operands;
        const addresses = operands.map((values, which) => arena.reuse(`${which}`, values.byteLength));
        operands.forEach((values, which) => arena.heap.doubles(addresses[which], values.length).set(values));
        arena.heap.kernels.subtractMatrixProduct(...addresses, rows, columns, depth);
        for (let k = 0; k < depth; k++) {
          for (let j = 0; j < columns; j++)
            for (let i = 0; i < rows; i++) c[j * rows + i] -= a[k * rows + i] * b[k * columns + j];
        }
        expect(arena.heap.doubles(addresses[0], c.length).every((value, k) => value === c[k])).toBe(true);
      }),
      { seed: 2, numRuns: 60 },
    );
  });
});
