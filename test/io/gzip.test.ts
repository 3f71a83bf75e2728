import { constants, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { parseMatrix } from '../../src/io';
import { gunzip } from '../../src/platform/gunzip';
import { market, refusal } from './support';

const unpack = (bytes) => Buffer.concat(Array.from(gunzip(bytes), (piece) => piece.bytes.slice()));
const long = Buffer.from(
  Array.from({ length: 40_000 }, (_, k) => (k % 999 ? Math.sin(k % 1500) : 'x'.repeat(700))).join('\n'),
);
const text = market('array real general', '40 1', ...Array.from({ length: 40 }, (_, k) => Math.sin(k)));

test.each([
  { level: 0 },
  { level: 1 },
  { level: 9 },
  { strategy: constants.Z_FIXED },
  { strategy: constants.Z_HUFFMAN_ONLY },
])('what zlib packs with %j is unpacked', (options) => {
  for (const data of [long, Buffer.alloc(0)]) expect(unpack(gzipSync(data, options)).equals(data)).toBe(true);
});

test('members follow one another, and may carry names', () => {
  const [first, second] = [gzipSync(text.slice(0, 99)), gzipSync(text.slice(99))];
  first[3] = 8;
  const file = Buffer.concat([first.subarray(0, 10), Buffer.from('a.mtx\0'), first.subarray(10), second]);
  expect(parseMatrix(file)).toStrictEqual(parseMatrix(text));
});

test('padding may follow the last member, but not a member without its signature', () => {
  const packed = gzipSync(text);
  expect(parseMatrix(Buffer.concat([packed, Buffer.alloc(512)]))).toStrictEqual(parseMatrix(text));
  expect(refusal(Buffer.concat([packed, packed.subarray(1)]))).toMatch(/gzip data is damaged/);
});

test('damage or a cut at any byte is refused', () => {
  const packed = gzipSync(text);
  for (let at = 10; at < packed.length; at++) {
    expect(refusal(packed.subarray(0, at))).toMatch(/gzip/);
    refusal(Uint8Array.from(packed, (byte, k) => (k === at ? byte ^ 0x11 : byte)));
  }
});
