/** The functions of assembly/index.ts, which describes them. Addresses and flags travel as numbers. */
export interface KernelExports {
  allocateBytes(bytes: number): number;
  release(address: number): void;
  bytesInUse(): number;
  syncMemory(): void;
  serve(team: number): void;
  dismiss(): number;
  subtractMatrixProduct(c: number, a: number, b: number, rows: number, columns: number, depth: number): number;
  setPivoting(
    plan: number,
    rule: number,
    hermitian: number,
    skipsUnused: number,
    perturbation: number,
    ...sizes: number[]
  ): void;
  factorizeFronts(plan: number, graph: number, threads: number, reports: number): number;
  factorizeDense(lu: number, graph: number, threads: number, zeroPivot: number): number;
  solveDense(lu: number, graph: number, x: number, nrhs: number, transpose: number): number;
  factorizeSupernodes(plan: number, schedule: number, threads: number, reports: number): number;
  enableNativeProduct(): void;
  gatherPivots(plan: number, first: number, end: number, pivots: number): number;
  beginSolve(plan: number, given: number, solved: number, nrhs: number, transpose: number, hermitian: number): void;
  solveFronts(plan: number, up: number, down: number, threads: number): number;
  endSolve(plan: number): void;
  runSingleTask(plan: number, graph: number, threads: number, pass: Pass, task: number): number;
  bytesOfFront(plan: number, node: number): number;
  bytesOfContribution(plan: number, node: number): number;
  pointFronts(plan: number, first: number, end: number, address: number): void;
  placeSavedFront(plan: number, task: number, node: number, summed: number, eliminated: number): number;
  releaseContributions(plan: number): void;
  releaseTask(plan: number, task: number): void;
  reduceLuColumn(factors: number, position: number): number;
  refactorizeLuColumns(factors: number, first: number, end: number, threshold: number, zeroPivot: number): number;
  substituteLu(factors: number, first: number, end: number): void;
  substituteLuTransposed(factors: number, first: number, end: number): void;
  releaseFactors(plan: number): void;
  /** From assembly/sparse/rows.ts and coarsen.ts, in the real kernels only. */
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
  /** From assembly/graph/dissect.ts, in the real kernels only. */
  dissect(job: number, tasks: number, threads: number, reports: number): number;
}

/** What `runSingleTask` does, as in assembly/front/single-task.ts. */
export enum Pass {
  Factorize,
  Forward,
  Backward,
}
