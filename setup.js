// Completes node_modules before a build. It is JavaScript because it runs before the compilers are there.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const npm = (...args) =>
  execFileSync(process.execPath, [process.env.npm_execpath, ...args, '--ignore-scripts', '--no-audit', '--no-fund'], {
    stdio: 'inherit',
  });
const libc = process.report.getReport().header.glibcVersionRuntime ? 'glibc' : 'musl';
const suitsThisMachine = ({ os, cpu, libc: libcs }) =>
  os?.includes(process.platform) && cpu?.includes(process.arch) && (libcs?.includes(libc) ?? true);

const locked = Object.entries(JSON.parse(readFileSync('package-lock.json', 'utf8')).packages);
const missing = () => locked.filter(([path]) => path && !existsSync(path));

if (missing().some(([, { optional, devOptional, peer }]) => !optional && !devOptional && !peer)) npm('ci');

// --omit=optional leaves out koffi, as meant, but also the binaries without which the build tools do not start.
const binaries = missing()
  .filter(([, entry]) => entry.dev && entry.optional && suitsThisMachine(entry))
  .map(([path, { version }]) => `${path.split('node_modules/').at(-1)}@${version}`);
if (binaries.length > 0) npm('install', '--no-save', '--omit=optional', ...binaries);
