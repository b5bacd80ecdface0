import type { DemangleOptions } from '../../demangle/demangle';

export interface DemangleFlags extends DemangleOptions {
  /** Names have an extra leading underscore, as in Mach-O. With neither flag, they may have one. */
  readonly stripUnderscore?: boolean;
  /** Names have no extra leading underscore. */
  readonly noStripUnderscore?: boolean;
  readonly json?: boolean;
}
