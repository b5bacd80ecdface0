// A small v0 mangler. An item knows its own text, and the parts of its mangled form.
import { toASCII } from 'node:punycode';

const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

export function base62(value) {
  if (BigInt(value) === 0n) return '_';
  let digits = '';
  let rest = BigInt(value) - 1n;
  do digits = DIGITS[Number(rest % 62n)] + digits;
  while ((rest /= 62n) > 0n);
  return `${digits}_`;
}

function identifier(name, disambiguator = 0n) {
  const isAscii = /^\w*$/.test(name);
  const bytes = isAscii ? name : toASCII(name).slice('xn--'.length).replace('-', '_');
  return [
    disambiguator > 0n ? `s${base62(BigInt(disambiguator) - 1n)}` : '',
    isAscii ? '' : 'u',
    bytes.length,
    /^[\d_]/.test(bytes) ? '_' : '',
    bytes,
  ].join('');
}

/** `parts` are strings and items. `value` is the text in an expression, where `::<` is needed. */
function item(sort, parts, text, value = text) {
  const key = `${sort}(${parts.map((part) => part.key ?? part).join('')})`;
  return { key, parts, text, value };
}

const list = (items) => items.map(({ text }) => text).join(', ');

export const crate = (name, hash) => item('type', ['C', identifier(name, hash)], name);

export const nested = (parent, name) =>
  item(
    'type',
    ['Nt', parent, identifier(name)],
    `${parent.text}::${name}`,
    `${parent.value}::${name}`,
  );

export function closure(parent, index) {
  const segment = `::{closure#${index}}`;
  const parts = ['NC', parent, identifier('', index)];
  return item('type', parts, parent.text + segment, parent.value + segment);
}

export function generic(path, args) {
  const parts = args.flatMap((arg) => (arg.key.startsWith('const') ? ['K', arg] : [arg]));
  const text = `<${list(args)}>`;
  return item('type', ['I', path, ...parts, 'E'], path.text + text, `${path.value}::${text}`);
}

export const inherentImpl = (holder, type) => item('type', ['M', holder, type], `<${type.text}>`);

export const traitImpl = (holder, type, trait) =>
  item('type', ['X', holder, type, trait], `<${type.text} as ${trait.text}>`);

export const basic = (letter, text) => item('type', [letter], text);
export const slice = (element) => item('type', ['S', element], `[${element.text}]`);
export const reference = (target) => item('type', ['R', target], `&${target.text}`);
export const pointer = (target) => item('type', ['O', target], `*mut ${target.text}`);
export const dyn = (trait) => item('type', ['D', trait, 'EL_'], `dyn ${trait.text}`);

export const array = (element, length) =>
  item('type', ['A', element, length], `[${element.text}; ${length.text}]`);

export const tuple = (elements) =>
  item('type', ['T', ...elements, 'E'], `(${list(elements)}${elements.length === 1 ? ',' : ''})`);

export const fn = (parameters, result) =>
  item(
    'type',
    ['F', ...parameters, 'E', result],
    `fn(${list(parameters)})${result.parts[0] === 'u' ? '' : ` -> ${result.text}`}`,
  );

export const integer = (value) =>
  item('const', [`x${value.toString(16).replace('-', 'n')}_`], String(value));

/** The symbol for a path. With `compress`, a repeated item becomes a back reference. */
export function mangle(path, { compress, instantiatedBy }) {
  const offsets = new Map();
  let mangled = '';
  const emit = (part) => {
    if (typeof part === 'string') {
      mangled += part;
    } else if (compress && offsets.has(part.key)) {
      mangled += `B${base62(offsets.get(part.key))}`;
    } else {
      offsets.set(part.key, mangled.length);
      part.parts.forEach(emit);
    }
  };
  emit(path);
  if (instantiatedBy) emit(instantiatedBy);
  return `_R${mangled}`;
}

/** A short name whose text doubles with each level. */
export function doubling(levels) {
  let mangled = 'INvC1m1fu';
  for (let previous = mangled.length - 1; levels-- > 0;) {
    const reference = `B${base62(previous)}`;
    previous = mangled.length;
    mangled += `T${reference}${reference}E`;
  }
  return `_R${mangled}E`;
}
