// The file of --spec.
import { readSpecfile, SolverError, Status, type Specfile, type Symmetry } from '../index';
import { foreignFormat, transcoder } from '../io/encoding';
import { isSymmetricOrHermitian } from '../matrix/types';
import { fileName } from '../platform/file-errors';
import { readChunks } from '../platform/files';

/** Far beyond any specification file; a large matrix given by mistake is not read to its end. */
const MOST_CHARACTERS = 1 << 20;

/** What the file asked for, and where. */
export interface Spec extends Specfile {
  readonly file: string;
  readonly section: string;
}

async function readText(file: string): Promise<string> {
  const unfit = (what: string): SolverError =>
    new SolverError(
      Status.file,
      'cannot-read',
      `Cannot read ${fileName(file)} as a specification file: it is ${what}.`,
    );
  const decoder = new TextDecoder();
  let transcode: ReturnType<typeof transcoder> | undefined;
  let text = '';
  for await (const { bytes: chunk } of readChunks(file)) {
    const foreign = !transcode && foreignFormat(chunk);
    if (foreign) throw unfit(foreign.split('. ')[0]);
    transcode ??= transcoder(chunk);
    text += decoder.decode(transcode(chunk), { stream: true });
    if (text.length > MOST_CHARACTERS) throw unfit('too large');
  }
  return text;
}

/** Reads the file now, and gives a function that interprets its text later, with the file's name in any error. */
export async function openSpecText(file: string): Promise<<Result>(interpret: (text: string) => Result) => Result> {
  const text = await readText(file);
  return (interpret) => {
    try {
      return interpret(text);
    } catch (error) {
      if (!(error instanceof SolverError)) throw error;
      throw new SolverError(error.status, error.code, `${fileName(file)}: ${error.message}`, { cause: error });
    }
  };
}

/** Reads the file now, and its section once the matrix shows which one applies. */
export async function openSpec(file: string): Promise<(symmetry: Symmetry) => Spec> {
  const read = await openSpecText(file);
  return (symmetry) => {
    const section = isSymmetricOrHermitian(symmetry) ? 'SLS' : 'ULS';
    return { file, section, ...read((text) => readSpecfile(text, section)) };
  };
}
