// Files as messages name them, and their failures in plain words.
import { badInput, SolverError } from '../contract/error';
import { Status } from '../contract/status';
import { shown } from '../contract/suggest';
import { nodeModule } from './node';
import { printable } from './printable';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  Z_BUF_ERROR: 'its gzip data is cut short',
  Z_DATA_ERROR: 'its gzip data is damaged',
};

/** The name of a file as messages show it. Refuses what is no path, and any path where there are no files. */
export function fileName(path: string | URL): string {
  if (!(path instanceof URL) && (typeof path !== 'string' || path === '')) {
    throw badInput('bad-path', `A path is a file's name or a file: URL, not ${shown(path)}.`);
  }
  if (!nodeModule('fs')) {
    throw new SolverError(Status.file, 'no-file-system', 'Files need Node. Use parseMatrix and formatMatrix here.');
  }
  const name = String(path);
  return printable(name.length > 300 ? `${name.slice(0, 100)}...${name.slice(-100)}` : name);
}

/** Why a file operation failed, in plain words. */
export function causeOf(error: unknown): string {
  const { code = '', message } = error as { code?: string; message: string };
  return CAUSES[code] ?? printable(message.split(',')[0]);
}

export function fileFailure(verb: 'read' | 'write', name: string, error: unknown): SolverError {
  if (error instanceof SolverError) return error;
  return new SolverError(Status.file, `cannot-${verb}`, `Cannot ${verb} ${name}: ${causeOf(error)}.`, { cause: error });
}
