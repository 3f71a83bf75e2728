import type { Backend, BackendDefinition, Capabilities } from './backend';
import { CONTROL_RULES } from './control-rules';
import { badInput } from './error';
import { checkOptions } from './options';

const NAME = /^[a-z][a-z0-9_-]*$/;
const MATRIX_CLASSES: readonly unknown[] = ['definite', 'symmetric', 'general'];

/** Fills in the capabilities that were left out. */
function withDefaultCapabilities(capabilities: BackendDefinition['capabilities']): Capabilities {
  return Object.freeze({
    fields: ['real'] as const,
    rectangular: false,
    singular: false,
    inertia: false,
    determinant: false,
    permutation: false,
    pivotOrder: false,
    factorParts: false,
    save: false,
    outOfCore: false,
    keepsSymmetry: false,
    native: false,
    iterative: false,
    ...capabilities,
  });
}

/** Checks a back-end's definition and completes it. Nothing is registered: give the result to a registry. */
export function defineBackend<Options = object>(definition: BackendDefinition<Options>): Backend<Options> {
  const refuse = (problem: string): never => {
    throw badInput('bad-backend', `Back-end ${JSON.stringify(definition?.name)}: ${problem}.`);
  };
  const aliases = definition?.aliases ?? [];
  for (const name of [definition?.name, ...aliases]) {
    if (typeof name !== 'string' || !NAME.test(name) || name === 'auto') {
      refuse("a name is lower-case letters, digits, '-' and '_', starts with a letter, and is not 'auto'");
    }
  }
  if (!MATRIX_CLASSES.includes(definition.capabilities?.matrices)) {
    refuse(`capabilities.matrices must be one of ${MATRIX_CLASSES.join(', ')}`);
  }
  if (typeof definition.create !== 'function') refuse('create must be a function');
  checkOptions(definition.defaults ?? {}, CONTROL_RULES, `${definition.name}'s defaults`);
  return { ...definition, aliases, capabilities: withDefaultCapabilities(definition.capabilities) };
}
