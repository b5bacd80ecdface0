import type { Scheme } from '../core/scheme';

export const SWIFT_SCHEMES: readonly Scheme[] = [];
