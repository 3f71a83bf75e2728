import { expect, it, vi } from 'vitest';
import { decodeBytes, encodeBytes } from '../../src/kernels/binary-text';
import { COMPLEX_KERNELS } from '../../src/kernels/generated/complex-kernels';
import { PORTABLE_CODE } from '../../src/kernels/generated/portable';
import { unpackBytes } from '../../src/kernels/packed-text';

it('carries every byte through printable ASCII', () => {
  const bytes = Uint8Array.from({ length: 512 }, (_, at) => (at < 256 ? at : 511 - at));
  const text = encodeBytes(bytes);
  expect(text).toMatch(/^[!-~]+$/);
  expect(decodeBytes(text)).toEqual(bytes);
});

it.each([COMPLEX_KERNELS, PORTABLE_CODE].map((text, k) => [k, text]))(
  'unpacks module %i without Node too',
  (_, text) => {
    const inNode = [...unpackBytes(text)];
    const spy = vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
    const elsewhere = unpackBytes(text);
    spy.mockRestore();
    expect(Buffer.isBuffer(elsewhere)).toBe(false);
    expect([...elsewhere]).toEqual(inNode);
  },
);
