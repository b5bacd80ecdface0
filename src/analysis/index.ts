export * from './components';
export * from './find';
export * from './graph';
export * from './parts';
export * from './regions';
export * from './tables';
