import type { Scheme } from '../core/scheme';

export const ITANIUM_SCHEMES: readonly Scheme[] = [];
