import { describe, expect, it } from 'vitest';
import { scratchCopy, scratchIntegers, scratchReals, withScratch } from '../../src/ordering/scratch';

describe('scratch memory', () => {
  it('is reused, and zero each time', () => {
    const used = withScratch(() => scratchIntegers(100).fill(7).buffer);
    withScratch(() => {
      const reals = scratchReals(120);
      expect(reals.buffer).toBe(used);
      expect(reals).toEqual(new Float64Array(120));
    });
  });

  it('keeps the arrays of an outer call while an inner one grows it', () => {
    withScratch(() => {
      const kept = scratchCopy(Int32Array.of(1, 2, 3));
      withScratch(() => scratchIntegers(100_000).fill(9));
      expect([...scratchIntegers(3), ...kept]).toEqual([0, 0, 0, 1, 2, 3]);
    });
  });
});
