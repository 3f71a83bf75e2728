import { decodeBytes } from '../portable/binary-text';
import { ROWS_KERNELS } from './generated/rows-kernels';
import type { Heap } from './heap';

/** What assembly/sparse/rows.ts and coarsen.ts export. */
export interface RowKernels {
  multiplyRows(
    m: number,
    starts: number,
    ends: number,
    col: number,
    val: number,
    factor: number,
    x: number,
    y: number,
  ): void;
  relaxRows(
    m: number,
    starts: number,
    ends: number,
    col: number,
    val: number,
    inverseDiagonal: number,
    b: number,
    x: number,
    changes: number,
    step: number,
  ): void;
  combineRows(
    count: number,
    rows: number,
    weights: number,
    ptr: number,
    col: number,
    val: number,
    places: number,
    used: number,
    values: number,
  ): number;
  transposeRows(
    m: number,
    n: number,
    ptr: number,
    col: number,
    val: number,
    starts: number,
    rows: number,
    values: number,
  ): void;
  listStrong(
    m: number,
    ptr: number,
    col: number,
    val: number,
    diagonal: number,
    share: number,
    threshold: number,
    starts: number,
    strong: number,
  ): void;
  splitPoints(
    m: number,
    ptr: number,
    col: number,
    dependentStart: number,
    dependents: number,
    nodes: number,
    heaviest: number,
    kind: number,
  ): void;
}

let module: WebAssembly.Module | undefined;
const instances = new WeakMap<Heap, RowKernels>();

/** The iterative methods' loops, on a heap's memory. They have no data of their own, and bundles of direct solvers lack them. */
export function rowKernelsOn(heap: Heap): RowKernels {
  if (!instances.has(heap)) {
    module ??= new WebAssembly.Module(decodeBytes(ROWS_KERNELS));
    const { exports } = new WebAssembly.Instance(module, { env: { memory: heap.memory } });
    instances.set(heap, exports as unknown as RowKernels);
  }
  return instances.get(heap)!;
}
