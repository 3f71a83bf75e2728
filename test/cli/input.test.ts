import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { ProgressBar } from '../../src/cli/progress';
import { run } from '../../src/cli/run';
import { market } from '../io/support';
import { scratchFiles, sparsolve } from './support';

const { file } = scratchFiles();
const IDENTITY = market('coordinate real symmetric', '2 2 2', '1 1 1', '2 2 1');
const identity = file('identity.mtx', IDENTITY);
const solveFor = (content, ...args) => run(['solve', identity, '--rhs', file('b.csv', content), '--json', ...args]);

test.each([
  ['a header', 'dead load,live load\n1.5,2\n3,4\n', [1.5, 3, 2, 4]],
  ['a header that shows the columns', 'b1,b2\n1,5\n2,5\n', [1, 2, 5, 5]],
  ['a title, quotes and padding', 'Loads,,\n"a, kN","b",\n"1.5","2",\n,,\n3,4,\n', [1.5, 3, 2, 4]],
  ['semicolons and decimal commas', '\ufeffa;b\r\n1,5;2\r\n\r\n-3,25E1;4\r\n', [1.5, -32.5, 2, 4]],
  ['tabs and decimal commas', '1,5\t2\r3\t4,5', [1.5, 3, 2, 4.5]],
  ['UTF-16', Buffer.from('\ufeffKraft ä\r\n1.5\r\n\u22122\r\n', 'utf16le'), [1.5, -2]],
  ['quoted decimal commas', '"1,5",2\n"3,5",4\n', [1.5, 3.5, 2, 4]],
  ['decimal commas that no columns explain', '1,5\n2\n', [1.5, 2]],
  ['one row that the size explains', '1,5\n', [1, 5]],
  ["a data frame's row labels", ',0\n0,1.5\n1,2.5\n', [1.5, 2.5]],
  ['Fortran exponents and comments', '1.5D1 # first\n2.5d-1\n', [15, 0.25]],
])('--rhs takes %s', async (_, content, x) => expect(JSON.parse((await solveFor(content)).stdout).x).toEqual(x));

test.each([
  ['\n1,5\n2,5\n', /line 2: In '1,5' .*--decimal comma/],
  ['Load, kN\n1,5\n2,5\n', /line 2: .*--decimal/],
  ['1,500\t2\n3\t4\n', /line 1: .*thousands/],
  ['1;2\n1.500;4\n', /line 2: .*thousands/],
  ['1;2\n1.500,5;4\n', /line 2: .*thousands/],
  ['1,2,3\n4,,6\n', /line 2: A value is missing/],
  ['a,b\n1 kN,2\n3,4\n', /line 2: '1 kN,2' is no row of numbers/],
  ['b\n#DIV/0!\n1\n', /line 2: '#DIV.0!'/],
  ['a,b\n,2\n,4\n', /line 2: A value is missing/],
  ['NaN\n1\n2\n', /line 1: .*finite number/],
  ['b\n1\n2 kN\n', /line 3: .*'kN'/],
])('--rhs refuses %j', async (content, message) => expect((await solveFor(content)).stderr).toMatch(message));

test('--decimal settles a comma', async () => {
  const read = async (mark) => JSON.parse((await solveFor('1,5\n2,5\n', '--decimal', mark)).stdout).x;
  expect([await read('comma'), await read('point')]).toEqual([
    [1.5, 2.5],
    [1, 2, 5, 5],
  ]);
});

test('- is standard input, gzipped or not, for one file', async () => {
  const piped = (input, ...args) => JSON.parse(sparsolve([...args, '--json'], { input }).stdout);
  expect(piped(gzipSync(IDENTITY), 'solve', '-').x).toEqual([1, 1]);
  expect(piped('2\n3\n', 'solve', identity, '--rhs', '-').x).toEqual([2, 3]);
  expect(piped(gzipSync(readFileSync('docs/examples/bakery.mps')), 'optimize', '-').objective).toBeCloseTo(1014);
  expect((await run(['solve', '-', '--rhs', '-'])).stderr).toMatch(/not both/);
});

test('the bar is drawn only on a terminal, in a long run, and is erased', () => {
  vi.stubEnv('TERM', 'xterm');
  const drawing = (isTTY, isLong) => {
    let written = '';
    const bar = new ProgressBar({ isTTY, columns: 41, write: (text) => (written += text) });
    if (isLong) bar.expectLongRun();
    bar.show('factorize', 0.5);
    bar.clear();
    return written;
  };
  expect([drawing(false, true), drawing(true, false)]).toEqual(['', '']);
  expect(drawing(true, true)).toBe('\r[#####-----]  50%  0 s  factorize\x1b[K\r\x1b[K');
  vi.unstubAllEnvs();
});
