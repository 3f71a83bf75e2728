/**
 * What the author of a back-end needs.
 * @module sparsolve/backend
 */
export { conformanceCases, type ConformanceCase, type ConformanceOptions } from './conformance';
export type {
  AnalysisHints,
  Backend,
  BackendContext,
  BackendDefinition,
  Capabilities,
  Determinant,
  FactorizeHints,
  Factorizer,
  PivotOrder,
  SolveRequest,
} from './contract/backend';
export type { BackendControls, CommonControl, OptionRule, OptionRules } from './contract/control';
export { defineBackend } from './contract/define-backend';
export { SolverError } from './contract/error';
export type { FactorInform } from './contract/inform';
export type { Iteration, IterationFailure } from './contract/iteration';
export { Status } from './contract/status';
export type { CompressedMatrix, CompressedPattern, Field } from './matrix/types';
export { BACKEND, backendModule } from './registry/modules';
export type { KernelProvider } from './contract/kernel-provider';
