import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';

const SCRIPT = `
  const { initialize, solve, solvers } = await import(${JSON.stringify(new URL('../../dist/index.js', import.meta.url))});
  const n = 200;
  const indices = Array.from({ length: n }, (_, k) => k);
  const A = { type: 'coordinate', n, row: indices, col: indices.map((k) => k ^ 1), val: indices.map(() => 2) };
  const solved = ['ma57', 'sytr', 'auto'].map((solver) => solve(A, indices, { solver }));
  let refusal;
  try { initialize('ma57', { fallback: false }); } catch (error) { refusal = error.status; }
  const listed = solvers().find(({ name }) => name === 'ma57');
  console.log(JSON.stringify({ solved: solved.map(({ x, inform }) => ({ x: [...x], inform })), refusal, listed }));
`;

describe.each([
  ['missing', ['--jitless'], ''],
  ['forbidden', [], "WebAssembly.Module = function () { throw new WebAssembly.CompileError('not allowed'); };"],
])('where WebAssembly is %s', (_, flags, prelude) => {
  test('ma27 stands in, and says why', () => {
    const output = execFileSync(process.execPath, [...flags, '--input-type=module', '-e', prelude + SCRIPT], {
      env: { ...process.env, SPARSOLVE_SOLVER: '' },
      stdio: 'pipe',
    });
    const { solved, refusal, listed } = JSON.parse(output);
    for (const { x, inform } of solved) {
      expect(inform).toMatchObject({ solver: 'ma27', kernels: 'js', negativeEigenvalues: 100 });
      expect(x).toEqual(x.map((_, k) => (k ^ 1) / 2));
    }
    expect(solved[0].inform.fallbackReason).toMatch(/ma57 is unavailable.*WebAssembly/);
    expect(refusal).toBe(-26);
    expect(listed).toMatchObject({ available: false, reason: expect.stringContaining('WebAssembly') });
  });
});
