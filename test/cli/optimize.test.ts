import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from '../../src/cli/run';
import { METHODS } from '../../src/optimize/methods';
import { scratchFolder } from '../io/support';

const path = scratchFolder();
function file(name, text) {
  writeFileSync(path(name), text);
  return path(name);
}
const BAKERY = 'docs/examples/bakery.mps';
const changed = (name, from, to) => file(name, readFileSync(BAKERY, 'utf8').replaceAll(from, to));
const near = (value) => expect.closeTo(value, 4);
const report = async (...args) => JSON.parse((await run(['optimize', ...args, '--json'])).stdout);

test('the iterations are printed as they come, unless that is turned off', async () => {
  for (const flags of [[], ['--quiet'], ['--json']]) {
    const lines = [];
    const { exitCode, stdout } = await run(['optimize', BAKERY, ...flags], (line) => lines.push(line));
    expect(exitCode).toBe(0);
    expect(lines.some((line) => /iteration +objective/.test(line))).toBe(flags.length === 0);
    if (flags[0] !== '--json') expect(stdout).toMatch(/^Solution +bread = 12, rolls = 16, pastry = 6$/m);
  }
});

test('the solution is given by name, as JSON or as a table', async () => {
  const { objective, variables, constraints } = await report(BAKERY);
  expect(objective).toEqual(near(1014));
  expect(variables[0]).toEqual({ name: 'bread', value: near(12), multiplier: near(0), status: 'between' });
  expect(constraints[0]).toMatchObject({ name: 'flour', value: near(120), status: 'upper' });

  expect(await report(BAKERY, '-o', path('x.tsv'))).not.toHaveProperty('variables');
  const rows = readFileSync(path('x.tsv'), 'utf8').trimEnd().split('\n').slice(4);
  expect(rows.map((row) => row.split('\t').slice(1))).toEqual(
    [...variables, ...constraints].map((item) => Object.values(item).map(String)),
  );
  await report(BAKERY, '-o', path('x.json'));
  expect(JSON.parse(readFileSync(path('x.json'), 'utf8'))).toMatchObject({ objective, variables, constraints });
});

test('a problem with no solution fails, with its report and certificate', async () => {
  const infeasible = changed('infeasible.mps', '120.0', '20.0');
  const { exitCode, stdout, stderr } = await run(['optimize', infeasible, '-o', path('proof.tsv')]);
  expect([exitCode, stderr]).toEqual([1, expect.stringContaining('infeasible')]);
  expect(stdout).toMatch(/^Certificate +written to/m);
  expect(readFileSync(path('proof.tsv'), 'utf8')).toMatch(/^constraint\tflour\t.*\t-[\d.e-]+$/m);
  const unbounded = await report(changed('unbounded.mps', ' L  ', ' G  '));
  expect(unbounded).toMatchObject({ certificate: 'unbounded', inform: { status: -7 } });
  expect(Math.max(...unbounded.variables.map(({ certificate }) => certificate))).toBe(1);
});

test('the command line wins over a specification file', async () => {
  const spec = file('a.spc', 'BEGIN LPB\nmaximum-number-of-iterations 1\nsymmetric-linear-equation-solver ma57\nEND');
  expect((await report(BAKERY, '--spec', spec)).inform).toMatchObject({ status: -18, linearSolver: 'ma57' });
  const { inform } = await report(BAKERY, '--specfile', spec, '--set', 'maxit=50', '--solver', 'sytr');
  expect(inform).toMatchObject({ status: 0, linearSolver: 'sytr' });
});

test('integer variables need --relax', async () => {
  const integer = changed('integer.mps', ' UP ', ' UI ');
  expect((await report(integer)).error.code).toBe('integer-variable');
  expect((await report(integer, '--relax')).objective).toEqual(near(1014));
});

test('names cannot steer the terminal', async () => {
  const odd = changed('odd.mps', 'bread', '\x1b[2Jb');
  expect((await run(['optimize', odd])).stdout).toContain('\\u{1b}[2Jb = 12');
  await run(['optimize', odd, '-o', path('odd.tsv')]);
  expect(readFileSync(path('odd.tsv'), 'utf8')).toContain('\\u{1b}[2Jb\t');
});

test('help lists the methods', async () =>
  expect((await run(['optimize', '-h'])).stdout).toContain(METHODS.join(', ')));

test.each([
  ['', 2, /needs an MPS/],
  ['a b', 2, /put -o before it/],
  [`${BAKERY} -o ${BAKERY}`, 2, /overwrite/],
  ['a --spec b --specfile c', 2, /twice/],
  ['absent --method lbp', 1, /no method 'lbp'/],
  ['absent --set maxits=1', 1, /Did you mean 'maxit'/],
  ['absent --format loose', 1, /format must be one of/],
  ['absent', 1, /no such file/],
])('optimize %s is refused', async (line, exitCode, message) => {
  const outcome = await run(`optimize ${line}`.trim().split(' '));
  expect(outcome).toEqual({ exitCode, stdout: '', stderr: expect.stringMatching(message) });
});
