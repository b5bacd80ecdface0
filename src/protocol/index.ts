export * from './first-view';
export * from './panel';
export * from './worker';
export * from './find';
export * from './workspace';
export * from './analysis';
