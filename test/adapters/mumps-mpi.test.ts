// Every rank runs on this machine, with no remote shell, on shared memory and loopback.
import { randomUUID } from 'node:crypto';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { initialize, Status } from 'sparsolve';
import { conformanceCases } from 'sparsolve/backend';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { oneMachine } from '../../adapters/mumps/src/mpi/launch';
import { Equations, expectRefusal, sampleOf, UNREFINED } from '../support';
import { diffusion, drift, wave } from '../support/grids';
import { describeNative } from '../support/native';
import { runProgram } from '../support/node';

/** Options that mark the processes of one solver, and a way to list them. A shell would mangle the mark. */
function marked(options = {}) {
  const mark = `SPARSOLVE_TEST_MARK=${randomUUID()} $(exit); *`;
  const holds = (id, file) => {
    try {
      return readFileSync(`/proc/${id}/${file}`, 'latin1').split('\0').includes(mark);
    } catch {
      return false;
    }
  };
  const having = (file) =>
    readdirSync('/proc')
      .filter((id) => /^\d+$/.test(id) && holds(id, file))
      .map(Number);
  return {
    control: { 'mumps-mpi': { launcherArguments: ['-x', mark], ...options } },
    ranks: () => having('environ').filter((id) => !holds(id, 'cmdline')),
    all: () => [...having('environ'), ...having('cmdline')],
  };
}
const start = (control) => initialize('mumps-mpi', { fallback: false, control });
const matrix = diffusion([8, 8, 8], 1);

describeNative('mumps-mpi', (backend) => {
  // Each new pattern starts new ranks, so the whole suite takes minutes.
  describe('the conformance suite', () => {
    for (const { name, run } of conformanceCases(backend)) it(name, run);
  });

  it.each([
    [2, { pairs: 40, negative: 90, nullity: 3 }],
    [3, { symmetry: 'general', nullity: 2 }],
  ])('on %i ranks, factorizes %o', (ranks, recipe) => {
    const sample = sampleOf({ n: 400, links: 3, ...recipe });
    using solver = start({ ...UNREFINED, 'mumps-mpi': { ranks } });
    solver.factorize(sample.matrix);
    expect(solver.inform).toMatchObject({ rank: sample.rank, negativeEigenvalues: sample.negativeEigenvalues });
    for (const transpose of [false, true]) {
      const equations = new Equations(sample, 3, transpose);
      expect(equations.errorOf(solver.solve(equations.b, { nrhs: 3, transpose }))).toBeLessThan(1e-10);
    }
  });

  it("refuses bad options, and passes on the launcher's complaint", () => {
    const run = (options) => () => start({ 'mumps-mpi': options }).analyse(matrix);
    expectRefusal(run({ launcherArguments: [1] }), 'bad-option', 'array of strings');
    expectRefusal(run({ hostFile: 'no-such-file' }), 'bad-option', 'no-such-file');
    expectRefusal(run({ launcherArguments: ['--no-such-flag'] }), 'ranks-failed', 'no-such-flag');
  });

  describe.skipIf(!existsSync('/proc/self/environ'))('its processes', () => {
    it('start on the slots of a host file, and live from analyse to terminate', () => {
      const folder = mkdtempSync(join(tmpdir(), 'sparsolve hosts '));
      onTestFinished(() => (vi.unstubAllEnvs(), rmSync(folder, { recursive: true })));
      writeFileSync(join(folder, 'hosts'), 'localhost slots=3\n');
      // A host file lifts the limits that keep Open MPI to this machine, so they are put back.
      for (const [name, value] of Object.entries(oneMachine())) vi.stubEnv(name, value);
      vi.stubEnv('OMPI_MCA_rmaps_base_oversubscribe', '0');
      const { control, ranks, all } = marked({ ranks: 3, hostFile: join(folder, 'hosts') });
      const large = drift([120, 120]);
      const solver = start(control);
      solver.analyse(large);
      const first = ranks();
      expect(first).toHaveLength(3);
      for (const factor of [1, 2]) {
        solver.factorize(large.val.map((value) => factor * value));
        solver.solve(wave(large.n));
        expect(solver.inform.backwardError).toBeLessThan(1e-14);
      }
      expect(ranks()).toEqual(first);
      solver.terminate();
      expect(all()).toEqual([]);
    });

    it('all end when one dies, and start again for the next factorization', () => {
      const { control, ranks, all } = marked();
      using solver = start(control);
      solver.factorize(matrix);
      process.kill(ranks()[1], 'SIGKILL');
      expect(expectRefusal(() => solver.solve(wave(matrix.n)), 'ranks-failed').status).toBe(Status.backend);
      expect(all()).toEqual([]);
      expectRefusal(() => solver.solve(wave(matrix.n)), 'call-order', 'factorize again');
      solver.factorize(matrix);
      solver.solve(wave(matrix.n));
      expect(solver.inform.backwardError).toBeLessThan(1e-14);
    });

    it.each([
      ['stallTimeout', { stallTimeout: 2.5 }, {}, 'ranks-failed'],
      ['timeout', {}, { timeout: 0.2 }, 'timeout'],
    ])('all end when one stalls beyond %s', (words, atStart, later, code) => {
      const { control, ranks, all } = marked(atStart);
      using solver = start(control);
      solver.analyse(matrix);
      solver.setControl({ 'mumps-mpi': later });
      process.kill(ranks()[1], 'SIGSTOP');
      expectRefusal(() => solver.factorize(matrix), code, words);
      expect(all()).toEqual([]);
    });

    it('neither keep alive nor outlive a program that forgets them', async () => {
      const { control, all } = marked();
      const program = `const solver = sparsolve.initialize('mumps-mpi', { control: ${JSON.stringify(control)} });
        solver.factorize(grid(4));
        print(solver.inform.solver);`;
      expect(await runProgram(program)).toBe('mumps-mpi');
      await vi.waitFor(() => expect(all()).toEqual([]), { timeout: 20_000 });
    });
  });
});
