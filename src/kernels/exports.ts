/** The functions of assembly/index.ts, which describes them. Addresses and flags travel as numbers. */
export interface KernelExports {
  allocateBytes(bytes: number): number;
  release(address: number): void;
  bytesInUse(): number;
  syncMemory(): void;
  serve(team: number): void;
  dismiss(): number;
  subtractMatrixProduct(c: number, a: number, b: number, rows: number, columns: number, depth: number): number;
  factorizeFronts(
    plan: number,
    graph: number,
    threads: number,
    reports: number,
    rule: number,
    hermitian: number,
    threshold: number,
    zeroPivot: number,
  ): number;
  factorizeDense(lu: number, graph: number, threads: number, zeroPivot: number): number;
  solveDense(lu: number, graph: number, x: number, nrhs: number, transpose: number): number;
  factorizeSupernodes(plan: number, schedule: number, threads: number, reports: number, zeroPivot: number): number;
  enableNativeProduct(): void;
  gatherPivots(plan: number, pivots: number, indices: number): void;
  solveFronts(
    plan: number,
    up: number,
    down: number,
    threads: number,
    x: number,
    work: number,
    nrhs: number,
    transpose: number,
  ): number;
  reduceLuColumn(factors: number, position: number): number;
  refactorizeLuColumns(factors: number, first: number, end: number, threshold: number, zeroPivot: number): number;
  substituteLu(factors: number, first: number, end: number): void;
  substituteLuTransposed(factors: number, first: number, end: number): void;
  releaseFactors(plan: number): void;
  /** From assembly/graph/dissect.ts, in the real kernels only. */
  dissect(job: number, tasks: number, threads: number, reports: number): number;
}
