import type { Dissector } from '../anatomy';

export const dissectMacho: Dissector = () => undefined;
