import { Container } from 'inversify';
import type { Backend, BackendDefinition, Capabilities } from '../contract/backend';
import { CONTROL_RULES } from '../contract/control-rules';
import { defineBackend } from '../contract/define-backend';
import { badInput, messageOf, SolverError } from '../contract/error';
import { KERNEL_PROVIDER, type KernelProvider, type NativeKernels } from '../contract/kernel-provider';
import type { ServiceKind, Services } from '../contract/services';
import { Status } from '../contract/status';
import { shown, suggest } from '../contract/suggest';
import { knownNames } from './known-names';
import { BACKEND, backendModule, partsModule, standardModules } from './modules';

/** A known name, and whether it can be used here. */
export interface SolverListing {
  /** The name that `inform.solver` gives. */
  readonly name: string;
  /** Other names for the same method. */
  readonly aliases: readonly string[];
  /** One line on its method. */
  readonly description: string | undefined;
  /** Whether it runs here. */
  readonly available: boolean;
  /** Why it does not. */
  readonly reason: string | undefined;
  /** What it takes and offers. */
  readonly capabilities: Capabilities;
}

/** What a registry can be given. */
export type Plugin = Backend | KernelProvider;

/** A set of back-ends to choose from by name. Make one with `createRegistry`. */
export interface Registry {
  /** Adds a back-end or a kernel provider. Its names must be free; a known name without a package is. */
  register(plugin: Plugin): void;
  /** Every known name. This runs each availability check. */
  solvers(): SolverListing[];
}

const namesOf = (backend: Backend): string[] => [backend.name, ...backend.aliases];

/** The registry, on an inversify container. */
export class BackendRegistry implements Registry, Services {
  private readonly container = new Container();
  private standIns = knownNames();
  private readonly reasons = new Map<Backend, string | undefined>();

  constructor(plugins: readonly Plugin[]) {
    this.container.load(...standardModules());
    for (const plugin of plugins) this.register(plugin);
  }

  register(plugin: Plugin): void {
    if ((plugin as KernelProvider | undefined)?.provides !== 'kernels') return this.registerBackend(plugin as Backend);
    if (this.optionalService(KERNEL_PROVIDER, plugin.name))
      throw badInput('name-taken', `The kernels '${plugin.name}' are in this registry already.`);
    this.container.load(partsModule(KERNEL_PROVIDER, { [plugin.name]: plugin as NativeKernels }));
  }

  private registerBackend(definition: BackendDefinition): void {
    const backend = defineBackend(definition);
    const names = namesOf(backend);
    // inversify would notice a name bound twice only when it is asked for.
    const taken = names.find(
      (name, at) =>
        this.container.isBound(BACKEND, { name }) || Object.hasOwn(CONTROL_RULES, name) || names.indexOf(name) < at,
    );
    if (taken)
      throw badInput('name-taken', `The name '${taken}' is taken in this registry. Give the back-end another.`);
    this.container.load(backendModule(backend));
    this.standIns = this.standIns.filter(({ name }) => !names.includes(name));
  }

  solvers(): SolverListing[] {
    return this.known().map((backend) => {
      const { name, aliases, description, capabilities } = backend;
      const reason = this.whyUnavailable(backend);
      return { name, aliases: [...aliases], description, available: reason === undefined, reason, capabilities };
    });
  }

  /** Binds parts that come from a layer above. */
  provide<Part>(kind: ServiceKind<Part>, parts: Record<string, Part>): void {
    this.container.load(partsModule(kind, parts));
  }

  optionalService<Part>(kind: ServiceKind<Part>, name: string): Part | undefined {
    return this.container.get<Part>(kind.id, { name, optional: true });
  }

  service<Part>(kind: ServiceKind<Part>, name: string): Part {
    return this.container.get<Part>(kind.id, { name });
  }

  /** The registered back-ends in their order, then the stand-ins for absent ones. */
  known(): Backend[] {
    return [...this.container.getAll<Backend>(BACKEND), ...this.standIns];
  }

  /** The back-end or stand-in with this lower-case name or alias. */
  find(name: string): Backend | undefined {
    return (
      this.container.get<Backend>(BACKEND, { name, optional: true }) ??
      this.standIns.find((backend) => namesOf(backend).includes(name))
    );
  }

  /** As `find`, in any letter case, but an unknown name is an error. `origin` says where the name came from. */
  require(name: string, origin = ''): Backend {
    const backend = this.find(name.trim().toLowerCase());
    if (backend) return backend;
    const hint = suggest(name, ['auto', ...this.known().flatMap(namesOf)]);
    throw new SolverError(
      Status.unavailable,
      'solver-unknown',
      `There is no back-end ${shown(name)}${origin}. ${hint}`,
    );
  }

  /** Why a back-end cannot run here, or `undefined`. Its check runs once. */
  whyUnavailable(backend: Backend): string | undefined {
    if (!this.reasons.has(backend)) {
      try {
        this.reasons.set(backend, backend.unavailable?.() || undefined);
      } catch (error) {
        this.reasons.set(backend, `its availability check failed: ${messageOf(error)}`);
      }
    }
    return this.reasons.get(backend);
  }
}
