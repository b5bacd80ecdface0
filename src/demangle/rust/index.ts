import type { Scheme } from '../core/scheme';

export const RUST_SCHEMES: readonly Scheme[] = [];
