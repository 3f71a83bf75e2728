// Synchronous files, for calls that are synchronous themselves.
import { fileFailure, fileName } from './files';
import { nodeModule } from './node';

function guarded(verb: 'read' | 'write', path: string | URL): <Result>(operation: () => Result) => Result {
  const name = fileName(path);
  return (operation) => {
    try {
      return operation();
    } catch (error) {
      throw fileFailure(verb, name, error);
    }
  };
}

/** Writes beside the target and renames, so that the target is at all times either the old file or the whole new one. */
export function replaceFileNow(path: string | URL, work: (emit: (bytes: Uint8Array) => void) => void): void {
  const attempt = guarded('write', path);
  const fs = nodeModule('fs')!;
  const { dirname, join } = nodeModule('path')!;
  const earlier = attempt(() => fs.statSync(path, { throwIfNoEntry: false }));
  const target = attempt(() => {
    if (earlier && !earlier.isFile()) throw new Error('it is not a plain file');
    if (earlier) fs.accessSync(path, fs.constants.W_OK);
    return earlier ? fs.realpathSync(path) : typeof path === 'string' ? path : nodeModule('url')!.fileURLToPath(path);
  });
  const draft = join(dirname(target), `.sparsolve-${crypto.randomUUID()}.tmp`);
  const file = attempt(() => fs.openSync(draft, 'wx', earlier?.mode));
  try {
    try {
      work((bytes) => attempt(() => fs.writeFileSync(file, bytes)));
      attempt(() => fs.fsyncSync(file));
    } finally {
      attempt(() => fs.closeSync(file));
    }
    attempt(() => fs.renameSync(draft, target));
  } catch (error) {
    attempt(() => fs.rmSync(draft, { force: true }));
    throw error;
  }
}

/** Gives `work` the file's size, and a function that fills an array with the next bytes or says that too few are left. */
export function readFileNow<Result>(
  path: string | URL,
  work: (size: number, fill: (bytes: Uint8Array) => boolean) => Result,
): Result {
  const attempt = guarded('read', path);
  const fs = nodeModule('fs')!;
  const file = attempt(() => fs.openSync(path, 'r'));
  const fill = (bytes: Uint8Array): boolean => {
    let done = 0;
    for (let got = 1; got > 0 && done < bytes.length; done += got)
      got = attempt(() => fs.readSync(file, bytes, done, bytes.length - done, null));
    return done === bytes.length;
  };
  try {
    return work(
      attempt(() => fs.fstatSync(file).size),
      fill,
    );
  } finally {
    fs.closeSync(file);
  }
}
