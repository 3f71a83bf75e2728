import { BitReader, inflate, newOutput } from '../platform/inflate';
import { nodeModule } from '../platform/node';

/**
 * The bytes of a module that the build has deflated and put in Base64. That is under half as long as binary-text.ts's form,
 * which keeps the whole library below the 500 kB at which Vite warns; but a small bundle would not gain the unpacker's size.
 */
export function unpackBytes(text: string): Uint8Array<ArrayBuffer> {
  // Before it is warm, our own unpacker takes five times as long.
  const zlib = nodeModule('zlib');
  if (zlib) return zlib.inflateRawSync(Buffer.from(text, 'base64'));
  const characters = atob(text);
  const packed = new Uint8Array(characters.length);
  for (let at = 0; at < packed.length; at++) packed[at] = characters.charCodeAt(at);
  // A module is a fifth of a piece, and the tests would show one that outgrew it.
  const [whole] = inflate(new BitReader(packed), newOutput());
  return whole as Uint8Array<ArrayBuffer>;
}
