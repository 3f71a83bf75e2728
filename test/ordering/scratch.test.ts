import { describe, expect, it } from 'vitest';
import { Scratch } from '../../src/ordering/scratch';

describe('scratch memory', () => {
  it('is reused, and zero each time', () => {
    const used = Scratch.lend((scratch) => scratch.integers(100).fill(7).buffer);
    Scratch.lend((scratch) => {
      const reals = scratch.reals(120);
      expect(reals.buffer).toBe(used);
      expect(reals).toEqual(new Float64Array(120));
    });
  });

  it('keeps the arrays of an outer call while an inner one grows it', () => {
    Scratch.lend((outer) => {
      const kept = outer.copyOf(Int32Array.of(1, 2, 3));
      Scratch.lend((inner) => inner.integers(100_000).fill(9));
      expect([...outer.integers(3), ...kept]).toEqual([0, 0, 0, 1, 2, 3]);
    });
  });
});
