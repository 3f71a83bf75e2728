// What `sparsolve` and `sparsolve/core` export alike.
export type { Backend, Capabilities, Determinant, PivotOrder } from './contract/backend';
export type { BackendControls, CommonControl, Control, Progress } from './contract/control';
export { SolverError } from './contract/error';
export type { BlockTriangular, FactorInform, FileTraffic, Inform, Times } from './contract/inform';
export type { AmgControl, AmgOptions, IluOptions, SpaiOptions } from './contract/preconditioners';
export { Status } from './contract/status';
export type { SolverName } from './facade/request';
export type {
  AnalyseOptions,
  InitializeOptions,
  Solution,
  MultiplyOptions,
  PartOptions,
  SolveOnceOptions,
  SolveOptions,
  SpecialRowsAndColumns,
  Solver,
} from './facade/types';
export { readSpecfile, type Specfile } from './io/specfile/read';
export { toCoordinate } from './matrix/coordinate';
export { multiply } from './matrix/multiply';
export type {
  ConstantMatrix,
  CoordinateMatrix,
  DenseMatrix,
  DiagonalMatrix,
  ElementalMatrix,
  ElementPiece,
  Field,
  Piece,
  RowPiece,
  StreamedMatrix,
  Matrix,
  MatrixShape,
  SparseByColumnsMatrix,
  SparseByRowsMatrix,
  Symmetry,
  TypedCoordinateMatrix,
} from './matrix/types';
export type { Plugin, Registry, SolverListing } from './registry/registry';
export type { KernelProvider } from './contract/kernel-provider';
export type { Enquiry, FredholmAlternative, InverseD, Part, SparseVector } from './facade/parts/types';
