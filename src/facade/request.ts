import type { Backend } from '../contract/backend';
import { badInput, SolverError } from '../contract/error';
import { Status } from '../contract/status';
import { shown } from '../contract/suggest';
import { environmentVariable } from '../platform/node';
import type { BackendRegistry } from '../registry/registry';
import { substituteFor } from '../registry/substitutes';

/** A back-end's name, `auto`, or a list of them to try in turn. Letter case does not matter. */
export type SolverName = string | readonly string[];

/** What the caller asked for, narrowed to what is available here. */
export interface Request {
  /** As it was asked for. */
  readonly name: string;
  readonly choices: readonly (Backend | 'auto')[];
  /** Why the first choice is not the first name. */
  readonly fallbackReason?: string;
  readonly selectionReason?: string;
}

const VARIABLE = 'SPARSOLVE_SOLVER';
const plain = (name: string): string => name.trim().toLowerCase();

function checkedNames(given: SolverName): readonly string[] {
  const names: unknown = typeof given === 'string' ? [given] : given;
  if (Array.isArray(names) && names.length > 0 && names.every((name) => typeof name === 'string')) return names;
  throw badInput('bad-solver-name', `The solver must be a name or a list of one or more names, not ${shown(given)}.`);
}

/** Looks up the names, and replaces or drops those that are unavailable. */
export function resolveRequest(registry: BackendRegistry, given: SolverName, fallback: boolean): Request {
  const name = checkedNames(given).map(plain).join(',');
  const preset = name === 'auto' ? environmentVariable(VARIABLE) : undefined;
  const named = (preset?.split(',') ?? checkedNames(given)).map((each) =>
    plain(each) === 'auto' ? 'auto' : registry.require(each, preset && ` (from ${VARIABLE})`),
  );
  const selectionReason = preset && `${VARIABLE} is ${shown(preset)}`;
  const choices = named.filter((choice) => choice === 'auto' || !registry.whyUnavailable(choice));
  const passed = (choices.length > 0 ? named.slice(0, named.indexOf(choices[0])) : named) as Backend[];
  const fallbackReason =
    passed.map((backend) => `${backend.name} is unavailable: ${registry.whyUnavailable(backend)}`).join('; ') ||
    undefined;
  if (choices.length > 0) return { name, choices, fallbackReason, selectionReason };

  const substitute = fallback ? passed.map((backend) => substituteFor(registry, backend)).find(Boolean) : undefined;
  if (substitute) return { name, choices: [substitute], fallbackReason, selectionReason };
  const cure = fallback ? 'No available back-end takes the same matrices.' : 'Choose another, or allow fallback.';
  throw new SolverError(Status.unavailable, 'solver-unavailable', `${fallbackReason}. ${cure}`);
}
