import { beforeAll, describe, expect, it } from 'vitest';
import { root } from './bundle';
import { linesMissing, listApi, recordedApi } from './listing';

describe('the public API', () => {
  let current;
  beforeAll(() => void (current = listApi(root)), 60_000);

  it('keeps every name and signature of test/package/api.txt', () => {
    const advice = "These have gone or changed, which breaks users' programs; `npm run api` says more";
    expect(linesMissing(recordedApi(), current), advice).toEqual([]);
  });

  it('has nothing that is not recorded', () => {
    const advice = 'These are new, and will stay for ever. Record them with `npm run api`';
    expect(linesMissing(current, recordedApi()), advice).toEqual([]);
  });

  it('misses a line even when another entry point has its like', () => {
    expect(linesMissing('# f\nf(): void\n\n# f\nf(): void', 'f(): void\nf(): number')).toEqual(['f(): void']);
  });
});
