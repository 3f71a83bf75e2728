import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { built, printTable } from './measure';

const BANNER = '%%MatrixMarket matrix coordinate real general\n';
const COMMAND = fileURLToPath(new URL('cli.js', built));
const PROBLEMS = new URL('optimize.js', built).href;
const REPORT_MEMORY = `data:text/javascript,process.on('exit', () => console.log(process.resourceUsage().maxRSS))`;

/** Gzip data that unpacks to the head and then 4 GiB of the filler. */
function bomb(head, filler) {
  const member = gzipSync(filler.repeat(2 ** 24 / filler.length));
  return Buffer.concat([gzipSync(head), ...Array(256).fill(member)]);
}

const FILES = {
  '10^12 entries claimed': () => `${BANNER}9 9 1000000000000\n1 1 1\n`,
  'order 2 x 10^9, three entries': () => `${BANNER}2000000000 2000000000 3\n1 1 1\n2 2 1\n3 3 1\n`,
  'a line without end': () => BANNER + '1'.repeat(2 ** 25),
  'bomb of zero bytes': () => bomb('', '\0'),
  'bomb of blank lines': () => bomb(BANNER, '\n'),
  'bomb of comments': () => bomb('', '%\n'),
  'bomb of entries': () => bomb(`${BANNER}9 9 2000000000\n`, '1 1 1\n'),
  'bomb of dense values': () => bomb('%%MatrixMarket matrix array real general\n40000 40000\n', '0\n'),
  'MPS: bomb of comments': () => bomb('NAME\n', '*\n'),
};

/** The seconds and megabytes of a whole process, which must end in a refusal. */
function refusal(args, input = 'ignore') {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, ...args], {
    stdio: [input, 'pipe', 'pipe'],
    encoding: 'utf8',
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 1 || !/line \d+: /i.test(stderr)) throw new Error(`The file was not refused: ${stderr}`);
  return `${seconds.toFixed(2)} s, ${Math.round(Number(stdout) / 1024)} MB`;
}

function measure(path, isProblem) {
  const [command, parse, entry] = isProblem ? ['optimize', 'parseProblem', PROBLEMS] : ['solve', 'parseMatrix', built];
  const script = `
    import { readFileSync } from 'node:fs';
    import { ${parse} } from '${entry}';
    ${parse}(readFileSync(${JSON.stringify(path)}));`;
  const input = openSync(path, 'r');
  try {
    return {
      path: refusal([COMMAND, command, path]),
      bytes: refusal(['--input-type=module', '-e', script]),
      'standard input': refusal([COMMAND, command, '-'], input),
    };
  } finally {
    closeSync(input);
  }
}

export function run() {
  const folder = mkdtempSync(join(tmpdir(), 'sparsolve-limits-'));
  try {
    const rows = Object.entries(FILES).map(([file, content]) => {
      const path = join(folder, 'hostile');
      writeFileSync(path, content());
      return { file, ...measure(path, file.startsWith('MPS')) };
    });
    printTable('Refusing a file: the time and peak memory of the whole process', rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
