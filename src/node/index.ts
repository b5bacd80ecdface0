export * from './open';
export * from './write-file';
