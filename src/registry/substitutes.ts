import type { Backend, Capabilities } from '../contract/backend';
import type { BackendRegistry } from './registry';

/** The classes of matrices, each of which holds the one before. */
export const BREADTH = { definite: 0, symmetric: 1, general: 2 };

/** General-purpose sparse back-ends, best first. Dense ones are poor stand-ins for them. */
const PREFERRED = ['ma97', 'ma57', 'ma27', 'me47', 'ma41', 'ma48', 'gls'];

/** Whether a back-end takes every matrix that `needed` describes. An iterative one may fail on any, so must be asked for. */
export function covers(
  offered: Capabilities,
  needed: Pick<Capabilities, 'matrices' | 'fields' | 'rectangular'> & { readonly iterative?: boolean },
): boolean {
  return (
    BREADTH[offered.matrices] >= BREADTH[needed.matrices] &&
    needed.fields.every((field) => offered.fields.includes(field)) &&
    (offered.rectangular || !needed.rectangular) &&
    (!offered.iterative || needed.iterative === true)
  );
}

/** Each back-end once: those named, then the general-purpose ones, then the rest that are not native. */
export function inOrderOfPreference(registry: BackendRegistry, first: readonly string[] = []): Backend[] {
  const named = [...first, ...PREFERRED].flatMap((name) => registry.find(name) ?? []);
  return [...new Set([...named, ...registry.known().filter(({ capabilities }) => !capabilities.native)])];
}

/** The first available back-end that takes the same matrices as an unavailable one. */
export function substituteFor(registry: BackendRegistry, absent: Backend): Backend | 'auto' | undefined {
  const others = inOrderOfPreference(registry, absent.fallbacks);
  if (absent.capabilities.keepsSymmetry) {
    // An LU would lose the inertia of a symmetric matrix, so without a like back-end the matrix must decide.
    const isAvailable = (backend: Backend): boolean => !registry.whyUnavailable(backend);
    const alike = ({ capabilities }: Backend): boolean =>
      capabilities.keepsSymmetry && covers(capabilities, absent.capabilities);
    return others.filter(alike).find(isAvailable) ?? (others.some(isAvailable) ? 'auto' : undefined);
  }
  const firstFor = (needed: Capabilities): Backend | undefined =>
    others.find((backend) => covers(backend.capabilities, needed) && !registry.whyUnavailable(backend));
  // Without WebAssembly nothing takes complex matrices, which is no reason to refuse real ones.
  const fields = absent.capabilities.fields.filter((field) => field === 'real');
  return (
    firstFor(absent.capabilities) ?? (fields.length > 0 ? firstFor({ ...absent.capabilities, fields }) : undefined)
  );
}
