import type { Scheme } from '../core/scheme';

export const READABLE_SCHEMES: readonly Scheme[] = [];
