import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { entrantsFrom, obstacleTo } from '../../src/cli/compare/entrants';
import { byRank } from '../../src/cli/compare/report';
import { run } from '../../src/cli/run';
import { market } from '../io/support';
import { COMMAND, grid, scratchFiles, sparsolve } from './support';

const { path, file } = scratchFiles();
const mesh = file('mesh.mtx', grid(150));
/** A band's worth of fill, in plain TypeScript. */
const SLOW = ['compare', mesh, '--solver', 'ma27', '--set', 'ordering=natural'];

function withTemporaryFolder(name) {
  mkdirSync(path(name));
  return { env: { ...process.env, TMPDIR: path(name) } };
}

test('back-ends are ranked, and the others explained', () => {
  const indefinite = file('a.mtx', market('array real symmetric', '2 2', 1, 2, 1));
  const args = ['compare', indefinite, '--solver', 'SILS,ma57,potr,wsmp', '--set', 'ordering=amd', '--json'];
  const { ranked, unranked, winner } = JSON.parse(sparsolve(args).stdout);
  expect(ranked.map(({ solver }) => solver).sort()).toEqual(['ma27', 'ma57']);
  expect(ranked[0].time).toBeLessThanOrEqual(ranked[1].time);
  expect(ranked[0]).toMatchObject({ fill: 1, accurate: true, inform: { ordering: 'amd' } });
  expect(ranked[0].memory).toBeGreaterThan(2 ** 20);
  expect(unranked).toEqual([
    { solver: 'wsmp', outcome: 'skipped', reason: expect.stringMatching(/not available/) },
    { solver: 'potr', outcome: 'failed', reason: expect.stringMatching(/definite/) },
  ]);
  expect(winner.code).toBe(`initialize('${ranked[0].solver}', { control: { ordering: 'amd' } })`);
  expect(winner.flag).toBe(`--solver ${ranked[0].solver} --set ordering=amd`);
});

test('a rough answer ranks behind a slower accurate one', () => {
  expect(byRank({ accurate: false, time: 1 }, { accurate: true, time: 2 })).toBeGreaterThan(0);
});

test('dense back-ends run only where they fit, and MPI only where it is named', () => {
  const [getr] = entrantsFrom(['getr']);
  const square = (n) => ({ m: n, n, field: 'real' });
  expect(obstacleTo(getr, square(100), 'general', 20)).toBeUndefined();
  expect(obstacleTo(getr, square(1e7), 'general', 20)).toMatch(/dense storage/);
  const mpi = { ...getr, name: 'mumps-mpi' };
  expect(obstacleTo(mpi, square(100), 'general', 20)).toBeUndefined();
  expect(obstacleTo({ ...mpi, isNamed: false }, square(100), 'general', 20)).toMatch(/--solver names it/);
});

test('the time limit stops a back-end, and leaves no file', () => {
  const { status, stdout } = sparsolve([...SLOW, '--time-limit', '0.02'], withTemporaryFolder('limit'));
  expect([status, readdirSync(path('limit'))]).toEqual([1, []]);
  expect(stdout).toMatch(/^Too slow +ma27: stopped at the limit of 0.02 s/m);
});

test.skipIf(process.platform === 'win32')('an interrupt leaves no file', async () => {
  const command = spawn(process.execPath, [COMMAND, ...SLOW], withTemporaryFolder('interrupt'));
  await vi.waitFor(() => expect(readdirSync(path('interrupt'))).toHaveLength(1), { timeout: 20_000, interval: 10 });
  command.kill('SIGINT');
  expect(await once(command, 'exit')).toEqual([null, 'SIGINT']);
  expect(readdirSync(path('interrupt'))).toEqual([]);
});

test.each([
  ['--solver ma75', /ma57/],
  ['--time-limit 0', /seconds above 0/],
  ['--set orderring=amd', /Did you mean 'ordering'/],
])('%s is refused before the matrix is read', async (line, message) => {
  expect((await run(['compare', 'absent.mtx', ...line.split(' ')])).stderr).toMatch(message);
});
