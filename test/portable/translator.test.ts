import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { compilePortable } from '../../src/build/portable/compile';
import { portableModule } from '../../src/build/portable/module';
import { KernelSet } from '../../src/kernels/kernel-set';
import { decodeBytes } from '../../src/kernels/binary-text';
import { REAL_KERNELS } from '../../src/kernels/generated/real-kernels';
import { Workspace } from '../../src/kernels/workspace';

const root = mkdtempSync(join(tmpdir(), 'portable-'));
afterAll(() => rmSync(root, { recursive: true }));

/** The module of some files, each of which has these functions compiled. */
function moduleOf(names, ...sources) {
  const folder = mkdtempSync(join(root, 'case-'));
  const marker = `import { compiled } from './portable/compiled'; compiled({ ${names} });`;
  sources.forEach((source, at) => writeFileSync(join(folder, `file${at}.ts`), `${marker}\n${source}`));
  return portableModule(folder);
}

const SOURCE = `
  interface Mixed { readonly flag: boolean; readonly real: number; readonly count: int; readonly list: Int32Array }
  function quotient(a: int, b: int): number { return a / b; }
  function product(a: int, b: int): number { return a * b; }
  function gap(levels: Readonly<Uint16Array>, flags: Readonly<Uint8Array>): number {
    const down = levels[0] - levels[1];
    const up = flags[0] + flags[1];
    return down + up;
  }
  function swapped({ flag, real: half, count, list }: Mixed): Mixed {
    return { flag: !flag, real: 2 * half, count: count + list[0], list: list.slice(1) };
  }
  function doubled(to: Out<Int32Array>, from: Readonly<Int32Array>): int {
    for (let k = 0; k < to.length; k++) to[k] = 2 * from[k];
    return to[0];
  }
  function element(list: Readonly<Int32Array>, at: int): int { return list[at]; }
`;
const NAMES = 'quotient, product, gap, swapped, doubled, element';

describe('a translated function', () => {
  const plain = new Function(`${ts.transpile(SOURCE, { target: ts.ScriptTarget.ES2022 })}; return { ${NAMES} };`)();
  const portable = moduleOf(NAMES, SOURCE);
  let module;
  beforeAll(async () => void (module = new WebAssembly.Module(await compilePortable(portable, true))));

  const newHeap = () => new KernelSet('real', () => decodeBytes(REAL_KERNELS)).heap();
  const call = (name, args, heap = newHeap()) =>
    new Workspace(module, heap).call(name, portable.signatures[name], args, 0);

  it.each([
    ['divides integers as reals', 'quotient', [7, 2]],
    ['multiplies integers past 32 bits', 'product', [2 ** 20, 2 ** 21]],
    ['does not wrap sums of short elements', 'gap', [Uint16Array.of(1, 9), Uint8Array.of(200, 200)]],
    ['takes and gives records', 'swapped', [{ flag: true, real: 0.25, count: -3, list: Int32Array.of(1, 2, 3) }]],
    ['reads a view from its own offset', 'element', [Int32Array.of(4, 5, 6).subarray(1), 1]],
  ])('%s', (_, name, args) => {
    expect(call(name, args).result).toEqual(plain[name](...args));
  });

  it('reads an array that is also its output', () => {
    const both = Int32Array.of(1, 2);
    call('doubled', [both, both]);
    expect([...both]).toEqual([2, 4]);
  });

  it.each([
    ['an integer past 32 bits', [Int32Array.of(1), 2 ** 32]],
    ['a fraction', [Int32Array.of(1), 0.5]],
    ['another kind of array', [Uint8Array.of(1), 0]],
    ['a plain array', [[1], 0]],
  ])('leaves %s to the TypeScript', (_, args) => {
    expect(call('element', args)).toBeUndefined();
  });

  it('traps at an index out of range in a checked build, which breaks the heap', () => {
    const heap = newHeap();
    expect(() => call('element', [Int32Array.of(1), 1], heap)).toThrow(WebAssembly.RuntimeError);
    expect(heap.broken).toBe(true);
  });
});

describe('the build refuses, with the place,', () => {
  it.each([
    ['function f(k: int): void { k /= 2; }', '`/=`'],
    ['function f(k: int): void { k *= k; }', '`*=`'],
    ['function f(k: int): number { return k ** 2; }', '`**`'],
    ['function f(k: int): number { return k + 4294967296; }', 'no 32-bit integer'],
    ['function f(a: Int32Array, k: int): void { a[k++] += 1; }', 'side effect'],
    ['function f(a: Int32Array): void { for (const k of a) a[0] = k; }', '`for of`'],
    ['function f(k: int): int { return g(k); } function g(k: int): int { return [k][0]; }', 'plain arrays'],
    ['function f(a: Float32Array): void {}', 'Float32Array cannot cross'],
    ['function f(a: Int32Array): Readonly<Int32Array> { return a; }', 'cannot cross'],
    ['function f(r: R): void {} interface R { a: Out<Int32Array> }', 'cannot cross'],
    ['function f(k: int = 1): void {}', 'optional'],
  ])('%s', (source, reason) => {
    const build = () => moduleOf('f', source);
    expect(build).toThrow('file0.ts:2: ');
    expect(build).toThrow(reason);
  });

  it('two functions of one name', () => {
    expect(() => moduleOf('f', 'function f(): void {}', 'function f(): void {}')).toThrow(/file1.ts:2: another/);
  });
});
