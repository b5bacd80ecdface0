export * from './open';
export * from './write-file';
export * from './find';
