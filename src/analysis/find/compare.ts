// Whether a definition's name is the wanted one, is near it, or has nothing to do with it.

import { explainAbi, pathWithoutAbi, withoutAbi } from './abi';
import { type Declaration, outlineOf, parseDeclaration } from './declaration';
import type { LinkName } from './link-name';
import { type Verdict, verdictOf } from './model';
import { conventionVerdict, signatureVerdict } from './signature';
import { ANONYMOUS } from './spelling';

interface Circumstances {
  /** The definition's name starts with an underscore that the platform added. */
  readonly hasUnderscore: boolean;
  /** The wanted name may start with one. */
  readonly wantsUnderscore: boolean;
  readonly isLocal: boolean;
  /** A person wrote the wanted name, and may have left out what only some manglings hold. */
  readonly isTyped: boolean;
}

const RUST_HASH = /(?:17|::)h([\da-f]{16})E?$/;
const SAME: Verdict = { match: 'exact', explanation: '', distance: 0 };
/** A namespace of this name is there to keep things apart, and is not inline. */
const PRIVATE_SCOPE = /^(?:[A-Z]|_*(?:details?|internal|impl|priv\w*|test\w*)$)/;

export function compareNames(
  wanted: LinkName,
  defined: LinkName,
  given: Circumstances,
): Verdict | undefined {
  if (wanted.form === 'plain' || defined.form === 'plain')
    return comparePlain(wanted, defined, given);
  const areMangled = wanted.form === 'mangled' && defined.form === 'mangled';
  if (areMangled && wanted.symbol.replace(/^_+/, '') === defined.symbol.replace(/^_+/, ''))
    return SAME;
  const a = wanted.declaration;
  let b = defined.declaration;
  if (a.label !== b.label || a.path.at(-1) !== b.path.at(-1)) return undefined;
  if (b.path.includes(ANONYMOUS) && !a.path.includes(ANONYMOUS)) {
    b = parseDeclaration(b.text.replaceAll(`${ANONYMOUS}::`, ''));
  }
  const [pathA, pathB] = [pathWithoutAbi(a.path), pathWithoutAbi(b.path)];
  if (pathA.join('::') !== pathB.join('::')) return compareScopes(a, b, pathA, pathB);
  if (a.text === b.text) {
    const [hashA, hashB] = [wanted, defined].map(({ symbol }) => RUST_HASH.exec(symbol)?.[1]);
    const isOther = areMangled || (hashA && hashB && hashA !== hashB);
    return isOther && !given.isLocal ? compareManglings(wanted, defined) : SAME;
  }
  const mayBeGnu = wanted.form === 'text' && !defined.isMicrosoft && a.text.includes('<');
  if (mayBeGnu && outlineOf(a) === outlineOf(b)) return SAME;
  const isLoose = wanted.form === 'text' && given.isTyped && !wanted.isMicrosoft;
  // Microsoft's text for a variable shows only by having a type.
  const isMicrosoft =
    wanted.isMicrosoft || (wanted.form === 'text' && !a.parameters && a.result !== '');
  if (!isLoose && isMicrosoft === defined.isMicrosoft) return compareDeclarations(a, b);
  const [coreA, coreB] = [coreOf(a), coreOf(b)];
  if (isLoose) return coreA.text === coreB.text ? SAME : compareDeclarations(coreA, coreB);
  const [ours, theirs] = defined.isMicrosoft ? ['MSVC', 'GCC or MinGW'] : ['GCC or MinGW', 'MSVC'];
  return verdictOf(
    'abi',
    `The definition has the C++ ABI of ${ours}, and its user that of ${theirs}: build both for one of them, or join them through extern "C".`,
    coreA.text === coreB.text ? 5 : 25,
  );
}

/** What every mangling holds. */
function coreOf({ label, name, parameters, qualifiers }: Declaration): Declaration {
  const text = label + name + (parameters ? `(${parameters.join(', ')})${qualifiers}` : '');
  return parseDeclaration(text.replace(/\b(?:class|struct|union|enum) /g, ''));
}

function compareDeclarations(a: Declaration, b: Declaration): Verdict {
  const [bareA, bareB] = [withoutAbi(a.text), withoutAbi(b.text)];
  if (bareA === bareB) return verdictOf('abi', explainAbi(a.text, b.text));
  if (bareA === a.text && bareB === b.text) return signatureVerdict(a, b);
  return signatureVerdict(parseDeclaration(bareA), parseDeclaration(bareB));
}

/** The texts are equal, and the manglings are not. */
function compareManglings(wanted: LinkName, defined: LinkName): Verdict {
  if (defined.language === 'rust' || RUST_HASH.test(defined.symbol)) {
    return verdictOf(
      'abi',
      'Its hash differs, as it does for another rustc, other features or another version of the crate: rebuild both together.',
    );
  }
  const { path } = wanted.declaration;
  if (path.at(-1)?.replace('~', '') === path.at(-2)) {
    return verdictOf(
      'signature',
      'Another variant of this constructor or destructor is defined: the two sides disagree on whether the class is abstract or its destructor virtual, so rebuild both from one header.',
      20,
    );
  }
  return verdictOf(
    'abi',
    'The same declaration is mangled differently: build both with one compiler, and the same -fabi-version or -fclang-abi-compat.',
  );
}

/** One more namespace, of any name, may be an inline one if all else is equal. */
function compareScopes(
  a: Declaration,
  b: Declaration,
  pathA: string[],
  pathB: string[],
): Verdict | undefined {
  const [short, long] = pathA.length < pathB.length ? [pathA, pathB] : [pathB, pathA];
  const index = long.findIndex((segment, i) => segment !== short[i]);
  if (long.length !== short.length + 1 || index < 1 || index === short.length) return undefined;
  const scope = long[index];
  const strip = ({ text }: Declaration): string =>
    withoutAbi(text).replaceAll(`::${scope}::`, '::');
  if (PRIVATE_SCOPE.test(scope) || strip(a) !== strip(b)) return undefined;
  const side = long === pathB ? 'The definition' : 'The wanted name';
  return verdictOf(
    'abi',
    `${side} alone is inside ${long.slice(0, index + 1).join('::')}, which may be an inline namespace: compile with the headers that this library was built with.`,
    15,
  );
}

function comparePlain(
  wanted: LinkName,
  defined: LinkName,
  given: Circumstances,
): Verdict | undefined {
  const wants = globalName(wanted);
  const has = globalName(defined);
  if (wants === undefined || has === undefined) return undefined;
  const inSource = given.hasUnderscore && defined.form === 'plain' ? has.slice(1) : has;
  const mayStrip = wanted.form === 'plain' && given.wantsUnderscore && wants.startsWith('_');
  const arePlain = wanted.form === defined.form;
  if (
    wants !== inSource &&
    !(mayStrip && wants.slice(1) === inSource) &&
    !(arePlain && wants === has)
  )
    return undefined;
  if (arePlain) {
    const isSame =
      wanted.convention === defined.convention || (given.isTyped && !wanted.convention);
    return isSame ? SAME : conventionVerdict(wanted.convention, defined.convention);
  }
  const other = wanted.form === 'plain' ? defined : wanted;
  const { parameters, result, name } = other.declaration;
  // GCC mangles a global variable only if it is static or has an ABI tag.
  if (!parameters && !result) {
    if (name.includes('[abi:'))
      return verdictOf('abi', explainAbi(wanted.printed, defined.printed));
    return other === defined ? SAME : undefined;
  }
  return verdictOf(
    'linkage',
    other === wanted
      ? 'It is defined with C linkage, but wanted with C++ linkage: put extern "C" around the declaration that its user includes.'
      : 'It is defined with C++ linkage, but wanted with C linkage: declare it extern "C" where it is defined.',
  );
}

/** What C would call it. Undefined for what is in a scope, or is not C++. */
function globalName(name: LinkName): string | undefined {
  if (name.form === 'plain') return name.symbol;
  if (name.language !== null && name.language !== 'c++') return undefined;
  const { label, path, name: whole } = name.declaration;
  const visible = path.filter((segment) => segment !== ANONYMOUS);
  return label === '' && visible.length === 1 && !whole.includes('<') ? visible[0] : undefined;
}
