import { decodeBytes } from './binary-text';
import { SPARSE_KERNELS } from './generated/sparse-kernels';
import type { Heap } from './heap';

/** What the files of assembly/sparse export. */
export interface SparseKernels {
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
  reduceLuColumn(factors: number, position: number): number;
  refactorizeLuColumns(factors: number, first: number, end: number, threshold: number, zeroPivot: number): number;
  recordLuColumns(factors: number, tape: number, first: number, end: number, at: number): number;
  replayLuColumns(
    factors: number,
    tape: number,
    first: number,
    end: number,
    threshold: number,
    zeroPivot: number,
  ): number;
  substituteLu(factors: number, first: number, end: number): void;
  substituteLuTransposed(factors: number, first: number, end: number): void;
  smallestLuPivot(factors: number, count: number): number;
  gatherScalars(from: number, order: number, count: number, to: number): void;
  scatterScalars(from: number, order: number, count: number, to: number): void;
}

let module: WebAssembly.Module | undefined;
const instances = new WeakMap<Heap, SparseKernels>();

/** The loops of the iterative methods and of sparse LU, on a heap's memory. They have no data of their own. */
export function sparseKernelsOn(heap: Heap): SparseKernels {
  if (!instances.has(heap)) {
    module ??= new WebAssembly.Module(decodeBytes(SPARSE_KERNELS));
    const { exports } = new WebAssembly.Instance(module, { env: { memory: heap.memory } });
    instances.set(heap, exports as unknown as SparseKernels);
  }
  return instances.get(heap)!;
}
