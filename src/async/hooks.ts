// The controls that stay on the caller's thread.
import type { CommonControl, Control } from '../contract/control';
import { CONTROL_RULES } from '../contract/control-rules';
import { badInput } from '../contract/error';
import { checkOptions, requireRecord } from '../contract/options';
import { cannotCross } from './errors';

export type Hooks = Partial<Pick<CommonControl, 'onProgress' | 'log' | 'signal'>>;

const isRecord = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** A copy of a control whose hooks are sound. The worker checks the rest. */
export function checkedControl(control: Control): Control {
  requireRecord(control as unknown, 'control');
  const { onProgress, log, signal } = control;
  checkOptions({ onProgress, log, signal }, CONTROL_RULES, 'control');
  if (signal && typeof signal.addEventListener !== 'function')
    throw badInput('bad-option', 'control.signal must be an AbortSignal, such as the signal of an AbortController.');
  return mergedControl({}, control);
}

/** The control after `setControl(change)`. A back-end's options are changed one by one. */
export function mergedControl(control: Control, change: Control): Control {
  const merged: Record<string, unknown> = { ...control };
  for (const [key, value] of Object.entries(change)) {
    const isOwn = !Object.hasOwn(CONTROL_RULES, key) && isRecord(value) && !Array.isArray(value);
    merged[key] = isOwn ? { ...(merged[key] as object), ...value } : value;
  }
  return merged;
}

/** What the worker needs of a control. */
export function withoutSignal(control: Control): Control {
  return { ...control, signal: undefined };
}

/** The options with a checked control, unless they hold what a worker cannot be given. */
export function checkedOptions<Options extends { control?: Control }>(
  options: Options,
  path: string,
): Options & { control: Control } {
  requireRecord(options as unknown, path);
  if ((options as { registry?: unknown }).registry !== undefined)
    throw cannotCross(
      'A registry',
      'Leave it out for the built-in back-ends, or call initialize in a worker of your own.',
    );
  const { control = {} } = options;
  return { ...options, control: checkedControl(control) };
}
