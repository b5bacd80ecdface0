// Why a name does not link: its definitions, and those that nearly are.
export { MOST_WANTED, complaintIn, readLog } from './messages';
export type { Definition, Finding, FindReport, Question, Unread } from './model';
export { nearMatches } from './near';
export { DefinitionSearch } from './search';
