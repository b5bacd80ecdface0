import type { Scheme } from '../core/scheme';

export const MSVC_SCHEMES: readonly Scheme[] = [];
