import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root, run } from './support';

function runExample(name, ...args) {
  const path = join(root, 'docs/examples', name);
  return run({ path, text: readFileSync(path, 'utf8') }, ...args);
}
const numbersAfter = (label, output) =>
  [...output.matchAll(new RegExp(`${label} ([-+.\\de]+)`, 'g'))].map((match) => Number(match[1]));

describe.concurrent('the examples', () => {
  test('finite elements converge to the known solution at second order', async () => {
    const errors = numbersAfter('error', await runExample('finite-elements.ts'));
    expect(errors).toHaveLength(4);
    for (let k = 1; k < errors.length; k++) expect(errors[k - 1] / errors[k]).toBeCloseTo(4, 0);
    expect(errors.at(-1)).toBeLessThan(1e-3);
  });

  test("Newton's method leaves a region of negative curvature, and ends at the minimizer", async () => {
    const output = await runExample('newton.ts');
    const negative = numbersAfter('negative eigenvalues', output);
    expect(negative[0]).toBeGreaterThan(0);
    expect(negative.at(-1)).toBe(0);
    expect(numbersAfter('gradient', output).at(-1)).toBeLessThan(1e-10);
    expect(numbersAfter('distance from the minimizer', output)[0]).toBeLessThan(1e-9);
  });

  test.each([
    [[], 'asked for pardiso,ma87,ma57 and used ma87, ordered by nd'],
    [['docs/examples/solver.spc'], 'asked for ma57 and used ma57, ordered by amd'],
  ])('the configuration file %j chooses the back-end', async (args, choice) => {
    const output = await runExample('configured.ts', ...args);
    expect(output).toContain(choice);
    expect(numbersAfter('largest error', output)[0]).toBeLessThan(1e-10);
  });

  test('the third-party back-end passes the conformance suite, and solves', async () => {
    const output = await runExample('skyline-check.ts');
    expect(output.match(/^passed: /gm).length).toBeGreaterThan(10);
    expect(output).toContain('skyline gives 1.000000, 2.000000');
  });
});
