import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { delimiter, extname, join, resolve } from 'node:path';
import { chromium } from 'playwright-core';
import { describe } from 'vitest';

export const root = resolve(import.meta.dirname, '../..');

const executablePath =
  process.env.SPARSOLVE_CHROMIUM ??
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
    .find(existsSync);

/** Skips with the reason where there is no Chromium, unless SPARSOLVE_REQUIRE_BROWSER makes that a failure. */
export function describeInChromium(name, body) {
  const reason = 'chromium is not on PATH, and SPARSOLVE_CHROMIUM is not set';
  if (executablePath) describe(name, body);
  else if (process.env.SPARSOLVE_REQUIRE_BROWSER) throw new Error(reason);
  else describe.skip(`${name} (${reason})`, body);
}

const QUIET = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((what) => `--disable-${what}`);
export const launch = () => chromium.launch({ executablePath, args: [...QUIET, '--no-first-run'] });

/** A new project that holds these folders, and has the built package installed from its tarball. */
export function projectWith(folders) {
  const project = mkdtempSync(join(tmpdir(), 'browser-test-'));
  const npm = (cwd, ...args) =>
    execFileSync('npm', [...args, '--prefix', cwd], { cwd, encoding: 'utf8', stdio: 'pipe' });
  // Packing the root itself would build it again, while other tests read that build.
  const copy = join(project, 'packed');
  mkdirSync(copy);
  for (const name of ['dist', 'package.json']) cpSync(join(root, name), join(copy, name), { recursive: true });
  npm(copy, 'pkg', 'delete', 'scripts.prepare');
  const tarball = join(copy, npm(copy, 'pack').trim().split('\n').at(-1));
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  npm(project, 'install', '--prefer-offline', '--no-audit', '--no-fund', '--omit=optional', tarball);
  for (const [name, source] of Object.entries(folders))
    cpSync(join(root, source), join(project, name), { recursive: true });
  return project;
}

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** Serves a folder on loopback, with these headers. */
export async function serve(folder, headers = {}) {
  const server = createServer((request, response) => {
    const path = join(folder, new URL(request.url, 'http://localhost').pathname.replace(/\/$/, '/index.html'));
    if (!existsSync(path)) return response.writeHead(404).end();
    response.writeHead(200, { 'Content-Type': TYPES[extname(path)], ...headers }).end(readFileSync(path));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close().closeAllConnections() };
}

/** Gives `work` the loaded page, and the list of the errors and warnings that it has logged. Then closes the site. */
export async function visit(browser, site, work) {
  const page = await browser.newPage();
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (line) => ['error', 'warning'].includes(line.type()) && complaints.push(line.text()));
  try {
    await page.goto(site.url);
    return await work(page, complaints);
  } finally {
    await page.close();
    await site.close();
  }
}
