import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { parseMatrix, readMatrix } from 'sparsolve';
import { parseProblem } from 'sparsolve/optimize';
import { expect, test } from 'vitest';
import { run } from '../../src/cli/run';
import { COMMAND, scratchFiles } from '../cli/support';
import { expectRefusal } from '../support';
import { market } from './support';

const { file } = scratchFiles();
const general = (...lines) => market('coordinate real general', ...lines);
const small = general('2 2 2', '1 1 1', '2 2 1');
const boeing = (...lines) => ['A title', '1 1 1 1', ...lines, ''].join('\n');
const padded = gzipSync(small + `${' '.repeat(1e6)}\n`.repeat(16));

test('a vast order needs entries to match, or a higher limit', () => {
  const vast = general('2000000000 2000000000 1', '1 1 1');
  expectRefusal(() => parseMatrix(vast), 'over-limit', 'Line 2: The matrix is 2000000000 x 2000000000');
  expectRefusal(() => parseMatrix(boeing('RUA 2000000000 1 1', '(2I1) (1I1) (1F1.0)')), 'over-limit', 'maxOrder');
  expectRefusal(() => parseMatrix(general('200000000 200000000 100000000', '1 1 1')), 'file-cut-short');
  expect(parseMatrix(vast, { maxOrder: Infinity }).n).toBe(2e9);
});

test.each([
  ['maxOrder', 2, 'over-limit'],
  ['maxEntries', 2, 'over-limit'],
  ['maxLineLength', small.indexOf('\n'), 'bad-file'],
  ['maxUnpackedBytes', small.length, 'over-limit'],
])('%s holds to the unit', (key, needed, code) => {
  expect(parseMatrix(gzipSync(small), { [key]: needed }).n).toBe(2);
  expectRefusal(() => parseMatrix(gzipSync(small), { [key]: needed - 1 }), code, `raise ${key}`);
});

test('a line without end is refused', () => {
  expectRefusal(() => parseMatrix(Buffer.alloc(5e6, '1')), 'bad-file', 'Line 1: The line goes on');
});

test('a short file cannot imply countless entries', () => {
  const variables = Array.from({ length: 8000 }, (_, k) => k + 1);
  const element = boeing('PUE 8000 1 8000 0', '(2I5) (1I5)', '1 8001', ...variables);
  expectRefusal(() => parseMatrix(element), 'over-limit', 'The elements fill 64000000 entries');
  const loads = boeing('RUE 40000 0 0 0', '(1I1) (1I1) (1F1.0) (1F1.0)', 'M 40000', '1');
  expectRefusal(() => parseMatrix(loads), 'over-limit', 'The right-hand sides fill');
});

test('a gzip bomb is refused, from bytes or a path, unless it is allowed', async () => {
  const path = file('padded.gz', padded);
  expectRefusal(() => parseMatrix(padded), 'over-limit', 'maxUnpackedBytes');
  await expect(readMatrix(path)).rejects.toMatchObject({ status: -21, code: 'over-limit' });
  expect((await readMatrix(path, { maxUnpackedBytes: 2e7 })).n).toBe(2);
});

test('a dense matrix of zeros is no bomb', async () => {
  const zeros = gzipSync(market('array real general', '800 800') + '0.0000000000000000e+00\n'.repeat(640_000));
  expect((await readMatrix(file('zeros.gz', zeros))).n).toBe(800);
});

test('standard input is refused while its writer still holds it open', async () => {
  const child = spawn(process.execPath, [COMMAND, 'solve', '-'], { stdio: ['pipe', 'ignore', 'ignore'] });
  child.stdin.write(padded);
  expect(await once(child, 'exit')).toEqual([1, null]);
});

test('MPS files have the same limits', () => {
  const problem = 'ROWS\n N c\n E r\nCOLUMNS\n x r 1\n y r 1\nENDATA\n';
  expect(parseProblem(problem, { maxOrder: 2, maxEntries: 2 }).n).toBe(2);
  for (const key of ['maxOrder', 'maxEntries'])
    expectRefusal(() => parseProblem(problem, { [key]: 1 }), 'over-limit', key);
});

test('the command takes limits, for right-hand sides too', async () => {
  const matrix = file('small.mtx', small);
  const failure = async (...args) => (await run(['solve', matrix, ...args])).stderr;
  expect(await failure('--limit', 'maxOrder=1')).toContain('--limit maxOrder=N');
  expect(await failure('--limit', 'maxorder=1')).toContain("'maxOrder'");
  expect(await failure('--rhs', file('wide.mtx', general('2 40000000 1', '1 1 1')))).toContain('fill 80000000');
  expect(await failure('--rhs', file('tall.txt', ',\n'.repeat(1_200_000)))).toContain('far beyond the 2 rows');
});

test('a reader may be handed to map', () => {
  expect([small, small].map(parseMatrix).map(({ n }) => n)).toEqual([2, 2]);
});
