// The rule for invisible characters lies in `kvitable`, whose renderers need it and which stands alone.
export { replaceInvisible, bracedEscape, printable, toJson } from '../kvitable';
export * from './format';
export * from './shorten';
