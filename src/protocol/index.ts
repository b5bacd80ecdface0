export * from './first-view';
export * from './panel';
export * from './worker';
