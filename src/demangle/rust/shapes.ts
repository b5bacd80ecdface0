/**
 * The namespace of a method whose type has no path. Element types are left out like generic
 * arguments, so that all instantiations of the method share it, in both manglings.
 */
export const SHAPES = { slice: '[T]', array: '[T; N]', tuple: '(T, ...)', function: 'fn' } as const;
