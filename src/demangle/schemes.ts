import type { Scheme } from './core/scheme';
import { DLANG_SCHEMES } from './dlang';
import { ITANIUM_SCHEMES } from './itanium';
import { MSVC_SCHEMES } from './msvc';
import { READABLE_SCHEMES } from './readable';
import { RUST_SCHEMES } from './rust';
import { SWIFT_SCHEMES } from './swift';

/** In the order in which they are tried. Rust precedes Itanium, whose prefix it shares. */
export const SCHEMES: readonly Scheme[] = [
  ...RUST_SCHEMES,
  ...ITANIUM_SCHEMES,
  ...SWIFT_SCHEMES,
  ...DLANG_SCHEMES,
  ...MSVC_SCHEMES,
  ...READABLE_SCHEMES,
];
