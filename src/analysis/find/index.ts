// Why a name does not link: its definitions, and those that nearly are.
export type { Match } from './model';
export { nearMatches } from './near';
