export * from './ascii';
export * from './html';
export * from './invisible';
export * from './library';
export * from './render';
export * from './text';
export * from './backed';
