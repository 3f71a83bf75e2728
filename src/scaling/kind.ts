import { serviceKind } from '../contract/services';
import type { Scaling } from './scaled-matrix';

/** Scalings in the registry, under their names in `control.scaling`. */
export const SCALING = serviceKind<Scaling>('scaling');
