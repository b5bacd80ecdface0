import type { Dissector } from '../anatomy';

export const dissectCoff: Dissector = () => undefined;
