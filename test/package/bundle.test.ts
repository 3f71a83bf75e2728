import { expect, it } from 'vitest';
import { bundle, SMALL_BUNDLE } from './bundle';

it('keeps sparsolve/core with ma57 under 100 kB, minified and gzipped', () => {
  expect(bundle(SMALL_BUNDLE.specifiers).gzipped).toBeLessThan(SMALL_BUNDLE.limit);
});
