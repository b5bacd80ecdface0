export { readLiteral } from './contents';
export * from './find';
export * from './model';
