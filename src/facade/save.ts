// A saved factorization from end to end. docs/saved-factors.md describes the format.
import type { Control } from '../contract/control';
import { SolverError } from '../contract/error';
import { Status } from '../contract/status';
import { SavedReader } from '../io/saved/reader';
import { SavedWriter } from '../io/saved/writer';
import { checkShape, type Shape } from '../matrix/shape';
import type { Matrix } from '../matrix/types';
import type { BackendRegistry } from '../registry/registry';
import type { Factorization } from './factorization';
import { resolveRequest, type Request } from './request';
import { Selection } from './selection';
import { Settings } from './settings';
import { AssembledSystem } from './systems/assembled';
import { UnassembledSystem } from './systems/unassembled';

interface Header {
  readonly solver: string;
  readonly shape: Shape;
  readonly unassembled: boolean;
  readonly control: Control;
}

/** These belong to the machine or the process, not to the factors. */
const LOCAL_CONTROLS = ['threads', 'kernels', 'maxInCoreStore', 'outOfCoreDirectory', 'onProgress', 'signal', 'log'];

function withoutLocalControls(control: Control): Control {
  return Object.fromEntries(Object.entries(control).filter(([key]) => !LOCAL_CONTROLS.includes(key)));
}

export function saveFactorization(path: string | URL, factors: Factorization, settings: Settings): void {
  const { system, backend } = factors;
  factors.frontal('save');
  SavedWriter.write(path, (writer) => {
    writer.json({
      solver: backend.name,
      shape: system.shape,
      unassembled: system instanceof UnassembledSystem,
      control: withoutLocalControls(settings.given),
    } satisfies Header);
    system.save(writer, factors.matrix!);
    factors.save(writer);
  });
}

/** What a solver needs to go on from a file. */
export interface Restored {
  readonly settings: Settings;
  readonly request: Request;
  readonly selection: Selection;
}

function restoreFrom(reader: SavedReader, registry: BackendRegistry, control: Control, fallback: boolean): Restored {
  const header = reader.json() as Header;
  const shape = checkShape(header.shape as Matrix);
  reader.require(shape.n <= reader.size && shape.m === shape.n, 'its order');
  const settings = new Settings(registry);
  // A file has no say in which folders or native libraries are used.
  settings.update(withoutLocalControls(header.control));
  settings.update(control);
  const request = resolveRequest(registry, header.solver, fallback);
  const [backend] = request.choices;
  if (backend === 'auto' || !backend.capabilities.save || (header.unassembled && !backend.capabilities.outOfCore)) {
    throw new SolverError(
      Status.unavailable,
      'solver-unavailable',
      `${request.fallbackReason ?? `${header.solver} is not a back-end that saves`}. Nothing else here reads its factors.`,
    );
  }
  const [system, matrix] = header.unassembled
    ? UnassembledSystem.restore(reader, shape, settings)
    : AssembledSystem.restore(reader, shape);
  const selection = new Selection(registry, settings, request, system);
  try {
    selection.restore(matrix, reader);
    reader.end();
    return { settings, request, selection };
  } catch (error) {
    selection.terminate();
    throw error;
  }
}

/** `control` has been checked, so any input that is refused on the way is the file's. */
export function restoreFactorization(
  path: string | URL,
  registry: BackendRegistry,
  control: Control,
  fallback: boolean,
): Restored {
  return SavedReader.read(path, (reader) => {
    try {
      return restoreFrom(reader, registry, control, fallback);
    } catch (error) {
      const isContent =
        error instanceof SolverError
          ? error.status === Status.badInput
          : error instanceof SyntaxError || error instanceof TypeError;
      throw isContent ? reader.damaged('its contents cannot be right', error) : error;
    }
  });
}
