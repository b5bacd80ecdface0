import type { Dissector } from '../anatomy';

export const dissectElf: Dissector = () => undefined;
