import { build as esbuild } from 'esbuild';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import * as vite from 'vite';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { describeInChromium, launch, projectWith, serve, visit } from './support';

const ISOLATED = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
const policy = (text) => ({ 'Content-Security-Policy': text });
const ALL_WORK = { solve: true, solveAsync: true, iterative: true, optimize: true, core: true };

describeInChromium('in Chromium', () => {
  let browser, project, bundled;

  /** Gives `work` a function that runs one of the page's checks. */
  const checking = (site, work) =>
    visit(browser, site, async (page, complaints) => {
      await page.waitForFunction(() => window.checks);
      const check = (name, ...given) => page.evaluate(([name, given]) => window.checks[name](...given), [name, given]);
      return work(check, complaints);
    });
  const withHeaders = async (headers, work) => checking(await serve(bundled.folder, headers), work);

  async function byEsbuild(name, options) {
    const folder = join(project, name);
    const entryPoints = ['main.js', 'own-worker.js'].map((file) => join(project, 'page', file));
    const { warnings } = await esbuild({ entryPoints, bundle: true, outdir: folder, ...options });
    cpSync(join(project, 'page/index.html'), join(folder, 'index.html'));
    return { folder, warnings };
  }

  beforeAll(async () => {
    project = projectWith({ page: 'test/browser/page' });
    [browser, bundled] = await Promise.all([launch(), byEsbuild('plain')]);
  }, 120_000);

  afterAll(async () => {
    await browser?.close();
    if (project) rmSync(project, { recursive: true });
  });

  describe('every entry point works, with no configuration and no warning', () => {
    const expectAllWork = (site, warnings) =>
      checking(site, async (check, complaints) => {
        expect(await check('everyEntryPoint')).toEqual(ALL_WORK);
        expect([...warnings, ...complaints]).toEqual([]);
      });

    function forVite(warnings) {
      const note = (line) => warnings.push(line);
      const customLogger = { ...vite.createLogger('silent'), warn: note, warnOnce: note, error: note };
      return { root: join(project, 'page'), configFile: false, logLevel: 'warn', customLogger };
    }

    it('through esbuild', async () => expectAllWork(await serve(bundled.folder), bundled.warnings));

    it('through esbuild, split and minified', async () => {
      const { folder, warnings } = await byEsbuild('split', { format: 'esm', splitting: true, minify: true });
      await expectAllWork(await serve(folder), warnings);
    });

    it("through Vite's build", async () => {
      const warnings = [];
      await vite.build(forVite(warnings));
      await expectAllWork(await serve(join(project, 'page/dist')), warnings);
    });

    it("through Vite's development server", async () => {
      const warnings = [];
      const server = await vite.createServer({ ...forVite(warnings), server: { host: '127.0.0.1', port: 0 } });
      await server.listen();
      await expectAllWork({ url: server.resolvedUrls.local[0], close: () => server.close() }, warnings);
    });
  });

  it('runs every available back-end, and replaces those that need files or native code', () =>
    withHeaders({}, async (check) => {
      const available = await check('available');
      expect(available).toEqual(expect.arrayContaining(['ma57', 'ma97', 'ma48', 'amg']));
      for (const solver of available)
        expect(await check('solve', 5, { solver })).toMatchObject({ solver, isRight: true });
      for (const solver of ['ma77', 'mumps', 'mumps-mpi', 'cholmod', 'umfpack', 'klu'])
        for (const call of ['solve', 'solveAsync'])
          expect(await check(call, 5, { solver })).toMatchObject({
            fallbackReason: expect.stringContaining(`${solver} is unavailable`),
            isRight: true,
          });
      expect(await check('solveAsync', 5, { control: { kernels: 'blas' } })).toMatchObject({ kernels: 'wasm' });
      expect(await check('readMatrix')).toMatchObject({ isSolverError: true, code: 'no-file-system' });
    }));

  const THREADED = { solver: 'ma97', control: { threads: 3 } };
  const oneThread = (words) => ({ threads: 1, warnings: [expect.stringContaining(words)], isRight: true });

  it('uses threads in the worker of an isolated page from the first call, and one on its main thread', () =>
    withHeaders(ISOLATED, async (check, complaints) => {
      for (const side of [20, 24])
        expect(await check('solveAsync', side, THREADED)).toMatchObject({ threads: 3, warnings: [], isRight: true });
      expect(await check('solve', 20, THREADED)).toMatchObject(oneThread('main thread'));
      expect(complaints).toEqual([]);
    }));

  it("uses threads in a caller's own worker, once they have started", () =>
    withHeaders(ISOLATED, async (check) => {
      expect(await check('inOwnWorker', 16, THREADED)).toMatchObject({ threads: 3, warnings: [], isRight: true });
    }));

  it('uses one thread on a page that is not isolated', () =>
    withHeaders({}, async (check) => {
      expect(await check('solveAsync', 20, THREADED)).toMatchObject(oneThread('cross-origin-isolated'));
    }));

  it.each([
    ['isolated', ISOLATED],
    ['not isolated', {}],
  ])('aborts a call and goes on, on a page that is %s', (_, headers) =>
    withHeaders(headers, async (check) => {
      expect(await check('abort', { threads: 2 })).toMatchObject({
        isSolverError: true,
        code: 'aborted',
        isRight: true,
      });
    }),
  );

  it('needs no more of a policy than WebAssembly and blob: workers', () =>
    withHeaders(
      { ...ISOLATED, ...policy("script-src 'self' 'wasm-unsafe-eval'; worker-src blob:") },
      async (check, complaints) => {
        expect(await check('solveAsync', 20, THREADED)).toMatchObject({ solver: 'ma97', threads: 3 });
        expect(complaints).toEqual([]);
      },
    ));

  it('falls back under a policy that forbids WebAssembly', () =>
    withHeaders(policy("script-src 'self'; worker-src blob:"), async (check) => {
      const byMa27 = { solver: 'ma27', isRight: true };
      for (const call of ['solve', 'solveAsync'])
        for (const options of [
          {},
          { solver: 'ma57' },
          { solver: 'potr' },
          { control: { ordering: 'nd', scaling: 'matching' } },
        ])
          expect(await check(call, 12, options)).toMatchObject(byMa27);
      expect(await check('solve', 24)).toMatchObject(byMa27);
      for (const shape of ['unsymmetric', 'rectangular']) expect(await check(shape)).toMatchObject({ isRight: true });
      for (const method of ['auto', 'lpb']) expect(await check('optimize', method)).toBe(true);
      for (const method of ['auto', 'qpb', 'qpa', 'qpc'])
        expect(await check('optimize', method, { type: 'identity', n: 2, symmetry: 'symmetric' })).toBe(true);
    }));

  it('works on the calling thread under a policy that forbids workers, unless told not to fall back', () =>
    withHeaders(policy("script-src 'self'"), async (check) => {
      expect(await check('solveAsync', 5)).toMatchObject({
        isRight: true,
        warnings: [expect.stringContaining('blob:')],
      });
      expect(await check('solveAsync', 5, { fallback: false })).toMatchObject({ code: 'worker-unavailable' });
    }));
});
