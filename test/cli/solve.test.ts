import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from '../../src/cli/run';
import { readMatrix, solvers } from '../../src/index';
import { market, scratchFolder } from '../io/support';

const path = scratchFolder();
function file(name, text) {
  writeFileSync(path(name), text);
  return path(name);
}
const TRUSS = 'docs/examples/truss.mtx';
const diagonal = file('diagonal.mtx', market('coordinate real symmetric', '2 2 2', '1 1 2', '2 2 -4'));
const near = (values) => values.map((value) => expect.closeTo(value, 12));

async function report(...args) {
  const { stdout, stderr } = await run(['solve', ...args, '--json']);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

test('the example is definite, and the report says what was done', async () => {
  const { exitCode, stdout } = await run(['solve', TRUSS]);
  expect(exitCode).toBe(0);
  for (const line of [
    /^Size +13 x 13, real symmetric/m,
    /^Right-hand side +A times ones/m,
    /^Back-end +\w+: \w/m,
    /^Factors .*fill \d/m,
    /^Inertia +13 positive, 0 negative, 0 zero/m,
    /^Backward error +\d/m,
    /^Time .*factorize \d/m,
    /^Solution +1, 1, 1, 1, 1, \.\.\./m,
  ]) {
    expect(stdout).toMatch(line);
  }
});

test('the bridge sags as statics says', async () => {
  const { x } = await report(TRUSS, '--rhs', file('load.txt', '0 0 0 -100 0 0 0 0 0 0 0 0 0'));
  // Virtual work: P / EA times the sum of force² x length under a unit load, over chords and diagonals.
  const work = 4 * (2 / 3) ** 2 * 4 + 2 * (4 / 3) ** 2 * 4 + 4 * (5 / 6) ** 2 * 5;
  expect(x[3]).toBeCloseTo((-100 / 300_000) * work, 12);
});

test.each([
  ['plain columns', '# loads\n2 4\n4\t0\n', [1, -1, 2, 0]],
  ['one row', '2 4', [1, -1]],
  ['an array', market('array real general', '2 2', 2, 4, 4, 0), [1, -1, 2, 0]],
  ['coordinates', market('coordinate real general', '2 2 2', '2 1 4', '1 2 4'), [0, -1, 2, 0]],
  ['a symmetric file', market('coordinate real symmetric', '2 2 1', '2 1 4'), [0, -1, 2, 0]],
])('--rhs takes %s', async (_, text, x) => {
  expect(await report(diagonal, '--rhs', file('b', text))).toMatchObject({
    rhs: { source: 'rhs-file', count: x.length / 2 },
    x: near(x),
  });
});

test("the file's own right-hand side is the default", async () => {
  const own = file('own.rsa', 'title\n4 1 1 1 1\nRSA 1 1 1 0\n(2I1) (1I1) (1F3.1) (1F3.1)\nF 1\n12\n1\n2.0\n6.0\n');
  expect(await report(own)).toMatchObject({ rhs: { source: 'matrix-file' }, x: near([3]) });
});

test('-o saves the solution', async () => {
  expect(await report(diagonal, '--rhs', file('b', '2 4\n4 8\n'), '-o', path('x.mtx.gz'))).not.toHaveProperty('x');
  const { m, n, val } = await readMatrix(path('x.mtx.gz'));
  expect([m, n, ...val]).toEqual(near([2, 2, 1, -1, 2, -2]));
});

test('--solver takes a list, and --set reaches the solver', async () => {
  const { name } = solvers().find(({ available, capabilities }) => available && capabilities.matrices !== 'definite');
  const { inform } = await report(diagonal, '--solver', `wsmp, ${name}`, '--set', 'scaling=one-norm');
  expect(inform).toMatchObject({ solver: name, scaling: 'one-norm' });
});

test.each([
  [[diagonal, '--rhs', file('long', '1\n2\n3\n')], /is 3 x 1, but the matrix has 2 rows/],
  [[diagonal, '--rhs', file('ragged', '1 2\n3\n')], /ragged, line 2: /],
  [[diagonal, '--rhs', file('commas', '1,5\n2,5\n')], /line 1: .*decimals with a point/],
  [[diagonal, '--rhs', file('complex', market('array complex general', '2 1', '1 1', '1 1'))], /is complex/],
  [[diagonal, '--set', 'orderring=amd'], /Did you mean 'ordering'/],
  [[diagonal, '--solver', 'ma75'], /ma57/],
])('failure %# is one line, and keeps the earlier output', async (args, message) => {
  const output = file('earlier.mtx', 'earlier');
  const { exitCode, stdout, stderr } = await run(['solve', ...args, '-o', output]);
  expect([exitCode, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^sparsolve: .*$/);
  expect(readFileSync(output, 'utf8')).toBe('earlier');
});

test('-o refuses an input file, and a folder that is not there', async () => {
  expect((await run(['solve', diagonal, '-o', `${path()}/./diagonal.mtx`])).stderr).toMatch(/overwrite the input/);
  expect((await run(['solve', diagonal, '-o', path('absent/x.mtx')])).stderr).toMatch(/no folder/);
});

test('with --json a failure is JSON too', async () => {
  const singular = file('singular.mtx', market('array real symmetric', '2 2', 1, 1, 1));
  const { exitCode, stdout } = await run(['solve', singular, '--rhs', file('b', '1 2'), '--json']);
  expect([exitCode, JSON.parse(stdout).error.status]).toEqual([1, -5]);
});

test('a report may have any number of warnings', async () => {
  const spec = file('unknown.spc', `BEGIN SLS\n${'x 1\n'.repeat(150_000)}END\n`);
  const { exitCode, stdout } = await run(['solve', diagonal, '--spec', spec]);
  expect(exitCode).toBe(0);
  expect(stdout.match(/^Warning {10}\S/gm)).toHaveLength(150_000);
});
