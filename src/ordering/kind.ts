import { serviceKind } from '../contract/services';
import type { Ordering } from './graph';

/** Orderings in the registry, under their names in `control.ordering`. */
export const ORDERING = serviceKind<Ordering>('ordering');
