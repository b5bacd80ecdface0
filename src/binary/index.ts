export * from './io/bytes';
export * from './io/source';
export * from './io/text';
export * from './model';
export * from './neighbours/inner-path';
export * from './open';
export * from './reading/builder';
