import type { Dissector } from '../anatomy';

export const dissectWasm: Dissector = () => undefined;
