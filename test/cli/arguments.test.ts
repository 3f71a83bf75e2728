import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { controlFrom } from '../../src/cli/control';
import { run } from '../../src/cli/run';
import { solvers } from '../../src/index';

test('help shows examples, for all commands or one', async () => {
  for (const args of [[], ['--help'], ['solve', '-h'], ['help', 'solve']]) {
    expect(await run(args)).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining('sparsolve solve stiffness.mtx'),
    });
  }
  expect((await run(['solvers', '--help'])).stdout).not.toContain('--rhs');
});

test("the version is the package's", async () => expect((await run(['--version'])).stdout).toBe(version));

test('solvers lists every name, with the reasons', async () => {
  const { stdout } = await run(['solvers']);
  for (const { name, reason = '' } of solvers()) {
    expect(stdout.split('\n').find((line) => line.startsWith(`  ${name} `))).toContain(reason);
  }
  expect(JSON.parse((await run(['solvers', '--json'])).stdout)).toEqual(solvers());
});

test.each([
  ['slove', /Did you mean 'solve'/],
  ['constructor', /no command/],
  ['solve', /needs a matrix file/],
  ['solve a b', /put --rhs before it/],
  ['solve a --sovler x', /Did you mean '--solver'/],
  ['solve a --rhs', /--rhs needs a value/],
  ['solve a -o --set', /-o needs a value/],
  ['solve a --json=1', /takes no value/],
  ['solve a --rhs b --rhs c', /given twice/],
  ['solve a --set ordering', /key=value/],
  ['solve a --set a=1 --set a.b=2', /both a value and keys/],
  ['solvers a', /Did you mean 'solve'/],
])('%s is a usage error', async (line, message) => {
  expect(await run(line.split(' '))).toEqual({ exitCode: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('--set gives numbers, booleans, words and nested keys', () => {
  const control = controlFrom(['a=0', 'a=1e-3', 'b=false', 'c=one-norm', 'ma57.d=-2', 'ma57.e=x=y']);
  expect(control).toEqual({ a: 0.001, b: false, c: 'one-norm', ma57: { d: -2, e: 'x=y' } });
});

test.each(['__proto__.polluted=1', 'constructor.prototype.polluted=1'])(
  '--set %s is only an unknown key',
  async (setting) => {
    expect((await run(['solve', 'a', '--set', setting])).stderr).toMatch(/has no key/);
    expect({}.polluted).toBeUndefined();
  },
);

test('as a process, a failure is one line on standard error and an exit code', () => {
  const args = ['--import', 'tsx', 'src/cli/main.ts', 'solve', 'absent\n.mtx'];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toMatch(/^sparsolve: Cannot read absent.*\n$/);
});
