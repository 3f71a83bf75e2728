import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { run } from '../../src/cli/run';
import * as core from '../../src/core';
import { initialize, readSpecfile, solve } from '../../src/index';
import { market, scratchFolder } from './support';

const section = (name, ...lines) => [`BEGIN ${name}`, ...lines, 'END', ''].join('\n');
const sls = (...lines) => readSpecfile(section('SLS', ...lines));
const both = (options) => ({ ma48: options, gls: options });

test('only the section is read, in any case, with any line ends and comments', () => {
  const text = `\ufeffbegin sls SPECIFICATIONS (DEFAULT)\r\n * ordering 1\r\tORDERING\t1\nOrdering 3! why\n
    Symmetric-Linear-Equation-Solver MA57\nprint-level 1*\nEnd SLS\nscaling 1\n${section('SLSX', 'scaling ?')}`;
  const expected = { solver: 'ma57', control: { ordering: 'nd' }, ignored: ['print-level'], warnings: [] };
  expect(readSpecfile(text, 'sls')).toEqual(expected);
  expect(core.readSpecfile(text)).toEqual(expected);
});

test.each([
  ['SLS', 'pivot-control 3', { pivotControl: 'none' }],
  ['SLS', 'pivot-control 4', { pivotControl: 'modify' }],
  ['SLS', 'ordering 2', { ordering: 'md' }],
  ['SLS', 'ordering +5', { ordering: 'profile' }],
  ['SLS', 'scaling 1', { scaling: 'matching' }],
  ['SLS', 'scale-maxit 0', {}],
  ['SLS', 'node-amalgamation-tolerance 4', { nodeAmalgamation: 4 }],
  ['SLS', 'relative-pivot-tolerance 1.0D-1', { relativePivotTolerance: 0.1 }],
  ['SLS', 'minimum-pivot-tolerance .5-2', { minimumPivotTolerance: 0.005 }],
  ['SLS', 'static-pivot-tolerance 1e-8', { staticPivotTolerance: 1e-8 }],
  ['SLS', 'static-level-switch 1.', { staticLevelSwitch: 1 }],
  ['SLS', 'absolute-pivot-tolerance 1d-20', { absolutePivotTolerance: 1e-20 }],
  ['SLS', 'consistency-tolerance 2.0D-16', { consistencyTolerance: 1e-10 }],
  ['SLS', 'acceptable-residual-absolute 2.22D-15', { acceptableResidualAbsolute: 0 }],
  ['SLS', 'maximum-in-core-store 1000', { maxInCoreStore: 4000 }],
  ['SLS', 'maximum-in-core-store 1152921504606846975', { maxInCoreStore: Number.MAX_SAFE_INTEGER }],
  ['SLS', 'out-of-core-directory "My Files!/" ! here', { outOfCoreDirectory: 'My Files!/' }],
  ['SLS', 'out-of-core-directory ""', {}],
  ['ULS', 'pivot-control 5\npivot-search-limit 2', both({ diagonalPivoting: true, searchColumns: 2 })],
  ['ULS', 'minimum-block-size-for-btf 9\nzero-tolerance 1D-3', both({ minimumBlockSize: 9, dropTolerance: 1e-3 })],
  ['ULS', 'stop-if-singular', both({ requireStructuralRank: true })],
  ['ULS', 'stop-if-singular .FALSE.', both({ requireStructuralRank: false })],
  ['ULS', 'switch-to-full-code-density 0.3', { ma48: { switchToDense: 0.3 } }],
])('%s: %s', (name, line, expected) => {
  const { control, warnings } = readSpecfile(section(name, line), name);
  expect({ control, warnings }).toEqual({ control: expected, warnings: [] });
  initialize('auto', { control }).terminate();
});

test("GALAHAD's default tolerance does not make a matrix in small units singular", () => {
  const { control } = sls('scaling 0', 'absolute-pivot-tolerance 2.0D-16');
  const matrix = { type: 'dense', n: 2, symmetry: 'symmetric', val: [2e-20, 1e-20, 2e-20] };
  expect(solve(matrix, [3e-20, 3e-20], { control }).x[1]).toBeCloseTo(1, 12);
});

test('each section takes its own kind of back-end', () => {
  const lines = ['unsymmetric-linear-equation-solver gls', 'symmetric-linear-equation-solver sils', 'print-level 1'];
  const read = (name) => readSpecfile(section(name, ...lines), name);
  expect(['SLS', 'ULS', 'SBLS'].map((name) => read(name).solver)).toEqual(['sils', 'gls', 'sils']);
  expect(read('SBLS').ignored).toEqual(['unsymmetric-linear-equation-solver', 'print-level']);
});

test.each([
  [section('SLS', '', 'orderng 1'), "Line 3: SLS has no keyword 'orderng'. Did you mean 'ordering'?"],
  [section('SLS', 'constructor 1'), "Line 2: SLS has no keyword 'constructor'."],
  [section('SLS', 'ordering -2'), "Line 2: ordering -2 has no meaning here, and is read as 'auto'."],
  [section('SLS', 'static-level-switch 2'), 'Line 2: static-level-switch 2 is out of range, and is read as 1.'],
  [`BEGIN SLS\n${section('ULS', 'stop-if-singular')}`, 'Line 1: the SLS section has no END.'],
  [section('SLS').repeat(2), 'Line 3: only the first SLS section is read.'],
  ['', 'There is no line BEGIN SLS, so nothing is set.'],
])('%j warns', (text, warning) => expect(readSpecfile(text).warnings).toEqual([warning]));

test.each([
  'ordering',
  'ordering 1.5',
  'ordering 1 2',
  'scale-thresh 0,1',
  'zero-tolerance 1D999',
  'maximum-in-core-store -1',
  'generate-matrix-file maybe',
  'out-of-core-directory "open',
  'symmetric-linear-equation-solver',
])('%s is refused with its line', (line) => {
  expect(() => sls('', line)).toThrow(`Line 3: ${line.split(' ')[0]} takes`);
});

test.each([[undefined], ['B\0E\0'], ['', 3], ['', '']])('the arguments %j, %j are refused', (...args) => {
  expect(() => readSpecfile(...args)).toThrow(expect.objectContaining({ code: 'bad-specfile' }));
});

describe('--spec', () => {
  const path = scratchFolder();
  const text =
    section('SLS', 'symmetric-linear-equation-solver ma57', 'ordering 2', 'print-level 1', 'colour red') +
    section('ULS', 'unsymmetric-linear-equation-solver gls');
  const TRUSS = 'docs/examples/truss.mtx';
  function solveWith(content, ...args) {
    writeFileSync(path('run.spc'), content);
    return run(['solve', '--spec', path('run.spc'), ...args]);
  }
  const informOf = async (...args) => JSON.parse((await solveWith(...args, '--json')).stdout).inform;

  test('is followed, unless --solver and --set say otherwise', async () => {
    expect(await informOf(Buffer.from(text, 'utf16le'), TRUSS)).toMatchObject({ solver: 'ma57', ordering: 'md' });
    const overridden = await informOf(text, TRUSS, '--solver', 'ma27', '--set', 'ordering=band');
    expect(overridden).toMatchObject({ solver: 'ma27', ordering: 'band' });
  });

  test('gives a general matrix the ULS section', async () => {
    writeFileSync(path('a.mtx'), market('array real general', '2 2', 1, 2, 3, 4));
    expect((await informOf(text, path('a.mtx'))).solver).toBe('gls');
  });

  test('reports what it ignored and doubted', async () => {
    const { stdout } = await solveWith(text, TRUSS);
    expect(stdout).toMatch(/^Ignored +print-level$/m);
    expect(stdout).toMatch(/^Warning .*run\.spc: Line 5: .*'colour'/m);
  });

  test('names the file of a bad value, and is never overwritten', async () => {
    expect((await solveWith(section('SLS', 'ordering x'), TRUSS)).stderr).toMatch(/run\.spc: Line 2: ordering/);
    expect((await solveWith(text, TRUSS, '-o', path('run.spc'))).stderr).toMatch(/would overwrite/);
  });
});
