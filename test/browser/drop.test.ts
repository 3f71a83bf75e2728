import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { formatMatrix } from 'sparsolve';
import { build } from 'vite';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { diffusion } from '../support/grids';
import { describeInChromium, launch, projectWith, root, serve, visit } from './support';

describeInChromium('the page that solves a dropped file', () => {
  let browser, project;
  const onPage = async (work) => visit(browser, await serve(join(project, 'drop/dist')), work);
  const choose = (page, name, buffer) => page.setInputFiles('#file', { name, buffer, mimeType: 'text/plain' });

  async function drop(page, name, text) {
    const dataTransfer = await page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await page.dispatchEvent('#target', 'drop', { dataTransfer });
  }

  beforeAll(async () => {
    project = projectWith({ drop: 'docs/examples/drop' });
    await build({ root: join(project, 'drop'), configFile: false, logLevel: 'error' });
    browser = await launch();
  }, 120_000);

  afterAll(async () => {
    await browser?.close();
    if (project) rmSync(project, { recursive: true });
  });

  it('solves it', () =>
    onPage(async (page, complaints) => {
      await drop(page, 'truss.mtx', readFileSync(join(root, 'docs/examples/truss.mtx'), 'utf8'));
      await page.getByText('Solved truss.mtx').waitFor();
      expect(Number(await page.textContent('dt:text("Largest error") + dd'))).toBeLessThan(1e-9);
      expect(complaints).toEqual([]);
    }));

  it('shows text from the file as text', () =>
    onPage(async (page) => {
      await drop(page, '<i>name</i>', '%%MatrixMarket matrix coordinate real general\n1 1 1\n1 1 <b>one</b>\n');
      await page.getByText('Cannot solve <i>name</i>').waitFor();
      expect(await page.textContent('#status')).toContain('<b>one</b>');
      expect(await page.locator('i, b').count()).toBe(0);
    }));

  it('stops on request, and then takes a gzipped file', () =>
    onPage(async (page) => {
      await choose(page, 'large.mtx', Buffer.from(formatMatrix(diffusion([50, 50, 50]))));
      await page.click('#stop');
      await page.getByText('Stopped large.mtx').waitFor();
      await choose(page, 'small.mtx.gz', gzipSync(formatMatrix(diffusion([4]))));
      await page.getByText('Solved small.mtx.gz').waitFor();
    }));
});
