// Finding koffi and shared libraries. Nothing is loaded until a back-end's availability is asked for.
import { messageOf } from '../contract/error';
import { environmentVariable, nodeModule } from '../platform/node';
import { NativeLibrary } from './library';

/** A library that passed its checks, or the reason why there is none. */
export type Located =
  | { readonly library: NativeLibrary; readonly version: string; readonly reason?: undefined }
  | { readonly library?: undefined; readonly version?: undefined; readonly reason: string };

interface Wanted {
  /** Its name between `lib` and the extension. */
  readonly stem: string;
  /** Its versioned file names on Linux, which are there without the development package. */
  readonly versioned: readonly string[];
  /** What to install. */
  readonly install: string;
  /** Gives its version, or throws the reason why it cannot be used. */
  check(library: NativeLibrary): string;
}

const VARIABLE = 'SPARSOLVE_LIBRARY_PATH';
const PACKAGE_FOLDERS = ['/usr/local/lib', '/opt/homebrew/lib', '/opt/local/lib'];

export const firstLine = (error: unknown): string => messageOf(error).split('\n')[0];

/** The path of the optional package koffi. */
export function findKoffi(): { koffi: string } | { reason: string } {
  const modules = nodeModule('module');
  if (!modules) return { reason: 'native libraries need Node' };
  try {
    return { koffi: modules.createRequire(import.meta.url).resolve('koffi') };
  } catch {
    return { reason: 'the optional package koffi is missing; npm install koffi' };
  }
}

/** The paths to try. A bare name leaves the search to the system's loader. */
function candidates({ stem, versioned }: Wanted): string[] {
  const { delimiter, resolve } = nodeModule('path')!;
  const names = process.platform === 'darwin' ? [`lib${stem}.dylib`] : [...versioned, `lib${stem}.so`];
  const within = (folders: string[]): string[] =>
    folders.flatMap((folder) => names.map((name) => resolve(folder, name))).filter(nodeModule('fs')!.existsSync);
  // A library that the caller put there is the one that is meant, even if it is then refused.
  const named = within(environmentVariable(VARIABLE)?.split(delimiter).filter(Boolean) ?? []);
  if (named.length > 0) return named;
  const conda = environmentVariable('CONDA_PREFIX');
  return [...names, ...within(conda ? [`${conda}/lib`, ...PACKAGE_FOLDERS] : PACKAGE_FOLDERS)];
}

function locate(wanted: Wanted): Located {
  const found = findKoffi();
  if ('reason' in found) return found;
  if (process.platform === 'win32' || !['x64', 'arm64'].includes(process.arch))
    return { reason: 'native solvers need Linux or macOS, on x64 or arm64' };
  let unloadable: string | undefined;
  let refused: string | undefined;
  for (const path of candidates(wanted)) {
    let library: NativeLibrary | undefined;
    try {
      library = new NativeLibrary(found.koffi, path);
      return { library, version: wanted.check(library) };
    } catch (error) {
      if (library) refused ??= `${path} is refused (${firstLine(error)})`;
      else unloadable ??= `${path} did not load (${firstLine(error)})`;
    }
  }
  return { reason: `${refused ?? unloadable}; install ${wanted.install}, or name its folder in ${VARIABLE}` };
}

/** Finds and checks a library at the first call. */
export function lazyLibrary(wanted: Wanted): () => Located {
  let located: Located | undefined;
  return () => (located ??= locate(wanted));
}
