import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { formatMatrix, readMatrix, writeMatrix } from '../../src/io';
import { writeChunks } from '../../src/platform/files';
import { market, scratchFolder } from './support';

const path = scratchFolder();
const n = 50_000;
const large = { type: 'diagonal', n, val: Float64Array.from({ length: n }, (_, k) => Math.sin(k)) };
const small = { type: 'identity', n: 2 };
const fails = (promise, message) =>
  expect(promise).rejects.toMatchObject({ status: -21, message: expect.stringMatching(message) });

test.each(['a.mtx', 'a.mtx.gz'])('%s goes out and comes back over many chunks', async (name) => {
  await writeMatrix(path(name), large);
  expect(readFileSync(path(name))[0] === 0x1f).toBe(name.endsWith('.gz'));
  const { val, row } = await readMatrix(pathToFileURL(path(name)));
  expect(val.length).toBe(n);
  expect(val.every((value, k) => value === large.val[k] && row[k] === k)).toBe(true);
});

test('content tells the format, not the name', async () => {
  writeFileSync(path('b.rua'), gzipSync(formatMatrix(small)));
  expect(await readMatrix(path('b.rua'))).toMatchObject({ type: 'coordinate', n: 2 });
});

test('failures name the file and the cause', async () => {
  writeFileSync(path('bad.gz'), gzipSync(market('array real general', '1 1', 'x') + '\n'.repeat(1e6)));
  writeFileSync(path('cut.gz'), gzipSync(formatMatrix(large)).subarray(0, -4));
  await fails(readMatrix(path('bad.gz')), /bad\.gz, line 3: .*'x'/);
  await fails(readMatrix(path('cut.gz')), /cut\.gz: .*cut short/);
  await fails(readMatrix(path('absent')), /absent: there is no such file/);
  await fails(readMatrix(path()), /it is a folder/);
  await fails(writeMatrix(path(), small), /it is a folder/);
  await fails(writeMatrix(path('absent/x.gz'), small), /Cannot write .*x\.gz/);
});

test.each(['kept.mtx', 'kept.gz'])(
  'a write to %s that fails halfway leaves the earlier file and nothing else',
  async (name) => {
    const folder = path(`folder-${name}`);
    mkdirSync(folder);
    writeFileSync(`${folder}/${name}`, 'earlier');
    function* chunks() {
      yield 'half';
      throw Object.assign(new Error(), { code: 'ENOSPC' });
    }
    await fails(writeChunks(`${folder}/${name}`, chunks()), /disk is full/);
    expect(readFileSync(`${folder}/${name}`, 'utf8')).toBe('earlier');
    expect(readdirSync(folder)).toEqual([name]);
  },
);

test.skipIf(process.platform === 'win32')('a replaced file keeps its permissions and links', async () => {
  writeFileSync(path('private.mtx'), '');
  chmodSync(path('private.mtx'), 0o600);
  symlinkSync(path('private.mtx'), path('link.mtx'));
  await writeMatrix(path('link.mtx'), small);
  expect(lstatSync(path('link.mtx')).isSymbolicLink()).toBe(true);
  expect(statSync(path('private.mtx')).mode & 0o777).toBe(0o600);
  expect(readFileSync(path('private.mtx'), 'utf8')).toBe(formatMatrix(small));
});
