import type { BackendContext, PivotOrder } from './backend';
import type { PreconditionerControls } from './preconditioners';

/** A kind of part that the registry binds by name, such as orderings. The type parameter is the part's type. */
export interface ServiceKind<Part> {
  readonly id: symbol;
  readonly part?: Part;
}

/** Declares a kind of part. */
export function serviceKind<Part>(name: string): ServiceKind<Part> {
  return { id: Symbol.for(`sparsolve.${name}`) };
}

/** The registry, as the layers below it see it. */
export interface Services {
  optionalService<Part>(kind: ServiceKind<Part>, name: string): Part | undefined;
  service<Part>(kind: ServiceKind<Part>, name: string): Part;
}

/** The facade's context also gives our own back-ends the registry's parts. */
export function servicesOf(context: BackendContext): Services {
  return context as BackendContext & Services;
}

/** It gives them a preconditioner's options too, checked and with their defaults. */
export function preconditionerOptions<Name extends keyof PreconditionerControls>(
  context: BackendContext,
  name: Name,
): PreconditionerControls[Name] {
  return (context as BackendContext & { optionsOf(name: Name): PreconditionerControls[Name] }).optionsOf(name);
}

/** A factorizer whose analysis can serve another back-end. */
export interface PlansOrder {
  plannedOrder(): PivotOrder;
}

/** A factorizer that tightens its own pivoting as the rank requires, and so has no need to report `smallestPivot`. */
export interface RevealsRank {
  /** The size of the smallest pivot, or Infinity if there is none. */
  smallestPivot(): number;
}
