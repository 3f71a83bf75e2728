type Portable = (...args: never[]) => unknown;

/** A portable function, which runs as WebAssembly where that pays and as it stands otherwise. */
export type Compiled<Plain extends Portable> = Plain & {
  /** Spares copying the result, whose arrays last only until `use` returns. If that lacks memory, it is called again. */
  lend<Used>(args: Parameters<Plain>, use: (result: ReturnType<Plain>) => Used): Used;
};

/** Runs portable functions, by name, as WebAssembly. */
export interface Accelerator {
  /** Gives what `use` makes of the lent result, by default a copy; or nothing if the TypeScript is to run. */
  attempt(name: string, args: readonly unknown[], use?: (result: unknown) => unknown): { value: unknown } | undefined;
}

let accelerator: Accelerator | undefined;

/** `sparsolve` calls this, and `sparsolve/core` does without, for its size. */
export function accelerateWith(given: Accelerator): void {
  accelerator = given;
}

function compile(name: string, plain: (...args: unknown[]) => unknown): Portable {
  const run = (args: unknown[], use?: (result: unknown) => unknown): unknown => {
    const done = accelerator?.attempt(name, args, use);
    return done ? done.value : use ? use(plain(...args)) : plain(...args);
  };
  return Object.assign((...args: unknown[]) => run(args), { lend: run });
}

/** Gives portable functions their compiled form. The build finds these calls, and needs each name to be unique. */
export function compiled<Functions extends Record<string, Portable>>(
  functions: Functions,
): { [Name in keyof Functions]: Compiled<Functions[Name]> } {
  return Object.fromEntries(
    Object.entries(functions).map(([name, plain]) => [name, compile(name, plain as never)]),
  ) as never;
}
