import { ContainerModule } from 'inversify';
import type { Backend } from '../contract/backend';
import type { ServiceKind } from '../contract/services';
import { bandOrdering } from '../ordering/band';
import { nestedDissection } from '../ordering/dissection';
import { ORDERING } from '../ordering/kind';
import { approximateMinimumDegree, approximateMinimumFill, exactMinimumDegree } from '../ordering/minimum-degree';
import { naturalOrdering } from '../ordering/natural';
import { profileOrdering } from '../ordering/profile';
import { hostThreads, PLATFORM } from '../platform/threads';
import { infinityNormScaling, oneNormScaling } from '../scaling/equilibrate';
import { SCALING } from '../scaling/kind';
import { matchingScaling } from '../scaling/matching';
import { noScaling } from '../scaling/scaled-matrix';

/** The inversify identifier of back-ends. `getAll` gives every one, and `get` with `{ name }` a particular one. */
export const BACKEND: symbol = Symbol.for('sparsolve.backend');

/** Back-ends as a module for your own inversify container; `createRegistry(container.getAll(BACKEND))` uses them. */
export function backendModule(...backends: Backend[]): ContainerModule {
  return new ContainerModule(({ bind }) => {
    for (const backend of backends) {
      // getAll skips named bindings, so each back-end is bound without a name too.
      bind(BACKEND).toConstantValue(backend).whenDefault();
      for (const name of [backend.name, ...backend.aliases]) bind(BACKEND).toConstantValue(backend).whenNamed(name);
    }
  });
}

/** Binds parts of one kind under their names. */
export function partsModule<Part>(kind: ServiceKind<Part>, parts: Record<string, Part>): ContainerModule {
  return new ContainerModule(({ bind }) => {
    for (const [name, part] of Object.entries(parts)) bind(kind.id).toConstantValue(part).whenNamed(name);
  });
}

/** What every registry holds beside its back-ends. */
export function standardModules(): ContainerModule[] {
  return [
    partsModule(ORDERING, {
      amd: approximateMinimumDegree,
      amf: approximateMinimumFill,
      band: bandOrdering,
      md: exactMinimumDegree,
      profile: profileOrdering,
      nd: nestedDissection,
      natural: naturalOrdering,
    }),
    partsModule(PLATFORM, { threads: hostThreads() }),
    partsModule(SCALING, {
      none: noScaling,
      matching: matchingScaling,
      'one-norm': oneNormScaling,
      'infinity-norm': infinityNormScaling,
    }),
  ];
}
