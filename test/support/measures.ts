import { fileURLToPath } from 'node:url';

const fixture = (path) => fileURLToPath(new URL(`../fixtures/${path}`, import.meta.url));

export const [OLD, NEW, OLD_G3] = ['old', 'new', 'old-g3'].map((name) =>
  fixture(`measures/bin/${name}.elf`),
);
/** The second has 800 bytes more of flash, and as many fewer of RAM. */
export const [FIRMWARE, FIRMWARE_2] = ['fw', 'fw2'].map((name) =>
  fixture(`firmware/cortex-m-ram/${name}.elf`),
);
export const LOGO_BYTES = 64 * 32 + 1;
