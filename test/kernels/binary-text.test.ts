import { expect, it } from 'vitest';
import { decodeBytes, encodeBytes } from '../../src/kernels/binary-text';

it('carries every byte through printable ASCII', () => {
  const bytes = Uint8Array.from({ length: 512 }, (_, at) => (at < 256 ? at : 511 - at));
  const text = encodeBytes(bytes);
  expect(text).toMatch(/^[!-~]+$/);
  expect(decodeBytes(text)).toEqual(bytes);
});
