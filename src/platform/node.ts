/** The Node modules that the library uses. */
interface NodeModules {
  child_process: typeof import('node:child_process');
  readline: typeof import('node:readline');
  v8: typeof import('node:v8');
  fs: typeof import('node:fs');
  module: typeof import('node:module');
  os: typeof import('node:os');
  path: typeof import('node:path');
  url: typeof import('node:url');
  util: typeof import('node:util');
  zlib: typeof import('node:zlib');
  stream: typeof import('node:stream');
  worker_threads: typeof import('node:worker_threads');
}

/** A built-in module, or `undefined` outside Node. No import names it, so bundlers need no shim. */
export function nodeModule<Name extends keyof NodeModules>(name: Name): NodeModules[Name] | undefined {
  return globalThis.process?.getBuiltinModule?.(`node:${name}`) as NodeModules[Name] | undefined;
}

/** Whether this is Node, not a page with a stand-in for `process`. */
export function isNode(): boolean {
  return nodeModule('worker_threads') !== undefined;
}

/** The path that a `file:` URL stands for. Node only. */
export function localPath(path: string | URL): string {
  return typeof path === 'string' ? path : nodeModule('url')!.fileURLToPath(path);
}

/** An environment variable; `undefined` where it is unset or blank, and in browsers. */
export function environmentVariable(name: string): string | undefined {
  return globalThis.process?.env?.[name]?.trim() || undefined;
}
