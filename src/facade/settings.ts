import type { Backend } from '../contract/backend';
import type { CommonControl, Control } from '../contract/control';
import { CONTROL_RULES } from '../contract/control-rules';
import { checkOptions, defaultsOf, requireRecord } from '../contract/options';
import { PRECONDITIONER_RULES, type PreconditionerControls } from '../contract/preconditioners';
import type { BackendRegistry } from '../registry/registry';

const DEFAULTS = defaultsOf(CONTROL_RULES);

/** A back-end or a preconditioner, whose options sit under its name. */
type Owner = Pick<Backend, 'name' | 'options'>;

/** The caller's controls, checked and copied. */
export class Settings {
  /** The common controls that the caller set. */
  given: Partial<CommonControl> = {};
  /** Those, with the defaults. */
  control: CommonControl = DEFAULTS;
  private own = new Map<string, object>();

  constructor(private readonly registry: BackendRegistry) {}

  /** Changes the controls that are named, or none if one is wrong. `undefined` restores a default. */
  update(control: Control): void {
    requireRecord(control, 'control');
    const merged: Record<string, unknown> = { ...this.given };
    const own = new Map(this.own);
    for (const [key, value] of Object.entries(control)) {
      const backend = Object.hasOwn(CONTROL_RULES, key) ? undefined : this.ownerOf(key);
      if (!backend) merged[key] = value;
      else if (value === undefined) own.delete(backend.name);
      else own.set(backend.name, this.checkOwn(backend, value, own.get(backend.name)));
    }
    this.given = checkOptions(merged, CONTROL_RULES, 'control');
    this.control = { ...DEFAULTS, ...this.given };
    this.own = own;
  }

  /** A back-end's own options, with their defaults. */
  optionsFor(backend: Owner, advised?: object): object {
    return { ...defaultsOf(backend.options ?? {}), ...advised, ...this.own.get(backend.name) };
  }

  private ownerOf(name: string): Owner | undefined {
    const backend = this.registry.find(name);
    if (backend?.options || !Object.hasOwn(PRECONDITIONER_RULES, name)) return backend;
    return { name, options: PRECONDITIONER_RULES[name as keyof PreconditionerControls] };
  }

  private checkOwn(backend: Owner, options: unknown, earlier: object | undefined): object {
    const path = `control.${backend.name}`;
    requireRecord(options, path);
    // One configuration serves machines with and without a back-end, and an absent one has no rules to check by.
    if (!backend.options && this.registry.whyUnavailable(backend as Backend)) return {};
    return checkOptions({ ...earlier, ...options }, backend.options ?? {}, path);
  }
}
