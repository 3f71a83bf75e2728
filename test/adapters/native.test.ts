// What the native back-ends share: being found, being absent, and leaving nothing behind.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createRegistry } from 'sparsolve';
import * as core from 'sparsolve/core';
import { afterAll, expect, it } from 'vitest';
import { expectRefusal, reference } from '../support';
import { describeNative } from '../support/native';
import { runProgram } from '../support/node';

const scratch = mkdtempSync(join(tmpdir(), 'sparsolve-native-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const NATIVE = createRegistry()
  .known()
  .flatMap(({ name, capabilities }) => (capabilities.native ? name : []));
const ask = (names, api = 'sparsolve') =>
  `const api = ${api};
   print(${JSON.stringify(names)}.map((solver) => api.solve(grid(4), ones(grid(4)), { solver }).inform));`;

it('a native back-end is used only where it is named', () => {
  const outside = { ...reference, capabilities: { ...reference.capabilities, native: true } };
  const options = { registry: core.createRegistry([outside]) };
  const run = (solver) => core.solve({ type: 'identity', n: 1 }, [1], { ...options, solver });
  expect(run('reference').inform.solver).toBe('reference');
  expectRefusal(() => run('auto'), 'no-solver');
  expectRefusal(() => run('ma48'), 'solver-unavailable');
});

it('without koffi, each falls back to a built-in back-end', async () => {
  cpSync(new URL('../../dist', import.meta.url), join(scratch, 'dist'), { recursive: true });
  writeFileSync(join(scratch, 'package.json'), '{ "type": "module" }');
  const copy = `await import(${JSON.stringify(join(scratch, 'dist/index.js'))})`;
  const informs = await runProgram(ask(NATIVE, copy), { env: { NODE_PATH: '' } });
  expect(informs).toHaveLength(NATIVE.length);
  for (const { solver, fallbackReason } of informs) {
    expect(NATIVE).not.toContain(solver);
    expect(fallbackReason).toContain('koffi');
  }
});

it.skipIf(!process.env.SPARSOLVE_REQUIRE_NATIVE)(
  'a library of an unknown layout is refused, with the cure (under SPARSOLVE_REQUIRE_NATIVE, for it needs cc)',
  async () => {
    const fakes = [
      [
        'cholmod',
        'libcholmod.so',
        'int SuiteSparse_version(int *v) { return v[0] = 99; }',
        /99\.0\.0.*libsuitesparse-dev/,
      ],
      [
        'mumps',
        'libdmumps_seq.so',
        `#include <string.h>
      void mumps_set_version_(char *text) { strcpy(text, "5.5.1"); }
      void mumps_seti8toi4_(long *from, long *to) { *to = *from; }`,
        /64-bit integers.*libmumps-seq-dev/,
      ],
      ['klu', 'libklu.so', 'int nothing;', /refused.*SuiteSparse_version/],
    ];
    for (const [, file, source] of fakes)
      execFileSync('cc', ['-shared', '-fPIC', '-o', file, '-xc', '-'], { cwd: scratch, input: source });
    const informs = await runProgram(ask(fakes.map(([name]) => name)), { env: { SPARSOLVE_LIBRARY_PATH: scratch } });
    expect(informs).toMatchObject(
      fakes.map(([, , , why]) => ({ status: 0, fallbackReason: expect.stringMatching(why) })),
    );
  },
);

for (const name of NATIVE.filter((name) => name !== 'mumps-mpi')) {
  describeNative(name, () => {
    it.skipIf(process.platform !== 'linux')(
      'prints nothing, and frees its memory whether terminated or forgotten',
      async () => {
        const program = `
        const koffi = (await import('koffi')).default;
        const counts = koffi.struct({ words: koffi.array('size_t', 10) });
        const mallinfo = koffi.load('libc.so.6').func('mallinfo2', counts, []);
        async function inUse() {
          for (let round = 0; round < 4; round++) gc(), await new Promise((done) => setTimeout(done, 5));
          const { words } = mallinfo();
          return Number(words[4]) + Number(words[7]);
        }
        const A = grid(11);
        function work(rounds) {
          for (let round = 0; round < rounds; round++) {
            const solver = sparsolve.initialize('${name}', { fallback: false, control: { threads: 1 } });
            try { solver.factorize({ ...A, val: A.val.map(() => 0) }); } catch {}
            solver.factorize(A);
            solver.factorize(A);
            solver.solve(ones(A));
            if (round % 2) solver.terminate();
          }
        }
        work(4);
        const before = await inUse();
        work(12);
        print((await inUse()) - before);`;
        // One set of factors takes 400 kB or more.
        expect(await runProgram(program, { flags: ['--expose-gc'], env: { OMP_THREAD_LIMIT: '1' } })).toBeLessThan(1e6);
      },
    );
  });
}
