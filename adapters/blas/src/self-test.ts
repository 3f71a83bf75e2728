import { bind, type BlasLocation } from './bind';

/** Odd sizes reach a library's edge code, and the larger ones its blocked code. */
const SHAPES = [
  [5, 3, 7],
  [131, 67, 45],
];
const PAGES = 8;

function agrees(location: BlasLocation, width: 1 | 2, [rows, columns, depth]: number[]): boolean {
  const memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES, shared: true });
  // Small integers multiply exactly, in any order.
  const all = new Float64Array(memory.buffer).map((_, at) => ((at * at) % 7) - 3);
  new Float64Array(memory.buffer).set(all);
  const [a, b] = [rows * columns * width, rows * (columns + depth) * width];
  bind(location, memory, width === 2 ? 'complex' : 'real')(
    0,
    8 * width * rows,
    8 * a,
    8 * width * rows,
    8 * b,
    rows,
    columns,
    depth,
    0,
  );
  for (let j = 0; j < columns; j++) {
    for (let k = 0; k < depth; k++) {
      for (let i = 0; i < rows; i++) {
        const [left, right, to] = [a + (k * rows + i) * width, b + (k * columns + j) * width, (j * rows + i) * width];
        all[to] -= all[left] * all[right];
        if (width === 1) continue;
        all[to] += all[left + 1] * all[right + 1];
        all[to + 1] -= all[left] * all[right + 1] + all[left + 1] * all[right];
      }
    }
  }
  return new Float64Array(memory.buffer).every((value, at) => value === all[at]);
}

/** Whether the library's products are right, and write nowhere else. It throws if the library does not load. */
export function passesSelfTest(location: BlasLocation): boolean {
  return SHAPES.every((shape) => agrees(location, 1, shape) && agrees(location, 2, shape));
}
