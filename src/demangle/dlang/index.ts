import type { Scheme } from '../core/scheme';

export const DLANG_SCHEMES: readonly Scheme[] = [];
