// Patterns as images of bounded size.
import { crc32, deflateSync } from 'node:zlib';
import type { CompressedPattern } from '../../matrix/types';
import type { Graph } from '../../ordering/graph';
import { factorDensity } from '../../symbolic/factor-density';

/** The most cells along a side. */
const SIDE = 340;
const SHADES = 32;
const [PALEST, DARKEST] = [
  [125, 178, 226],
  [12, 35, 92],
];

/** The entries in each cell of a grid, row after row. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  /** The rows and the columns of the matrix in a cell. */
  readonly span: readonly [number, number];
  readonly counts: Float64Array;
}

const spanOf = (lines: number): number => Math.max(1, Math.ceil(lines / SIDE));

/** The stored entries and any mirror images, with the rows and columns moved to `position` if that is given. */
export function patternPicture({ m, n, ptr, row, symmetry }: CompressedPattern, position?: Int32Array): Picture {
  const span = [spanOf(m), spanOf(n)] as const;
  const [height, width] = [Math.max(1, Math.ceil(m / span[0])), Math.max(1, Math.ceil(n / span[1]))];
  const counts = new Float64Array(width * height);
  for (let j = 0; j < n; j++) {
    const x = Math.floor((position?.[j] ?? j) / span[1]);
    for (let k = ptr[j]; k < ptr[j + 1]; k++) {
      const y = Math.floor((position?.[row[k]] ?? row[k]) / span[0]);
      counts[y * width + x]++;
      if (symmetry !== 'general' && row[k] !== j) counts[x * width + y]++;
    }
  }
  return { width, height, span, counts };
}

/** The factor L, for an order from `postordered`. */
export function factorPicture(graph: Graph, order: Int32Array): Picture {
  const span = spanOf(graph.n);
  const side = Math.ceil(graph.n / span);
  return { width: side, height: side, span: [span, span], counts: factorDensity(graph, order, span) };
}

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** A PNG as a data URL. An empty cell is white, and the others darken with the logarithm of their entries. */
export function pngUrl({ width, height, span, counts }: Picture): string {
  const full = Math.log(span[0] * span[1]);
  // Each line starts with the byte of its filter, which is none.
  const pixels = new Uint8Array((width + 1) * height);
  counts.forEach((count, cell) => {
    if (count === 0) return;
    pixels[cell + Math.floor(cell / width) + 1] = 1 + Math.round((SHADES - 1) * (full ? Math.log(count) / full : 1));
  });
  const shades = Array.from({ length: SHADES }, (_, shade) =>
    PALEST.map((pale, channel) => pale + ((DARKEST[channel] - pale) * shade) / (SHADES - 1)),
  );
  // After the size: 8 bits a pixel, from a palette.
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 3, 0, 0, 0]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  const file = Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', header),
    chunk('PLTE', Uint8Array.from([255, 255, 255, ...shades.flat()])),
    chunk('IDAT', deflateSync(pixels)),
    chunk('IEND', new Uint8Array(0)),
  ]);
  return `data:image/png;base64,${file.toString('base64')}`;
}

/** The range of the shades, for a legend. */
export const SHADE_GRADIENT = `linear-gradient(90deg, rgb(${PALEST.join()}), rgb(${DARKEST.join()}))`;
