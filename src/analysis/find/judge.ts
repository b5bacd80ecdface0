// What can keep a definition from serving although its name is right.

import type { ImageRole, Reach } from '../../binary';
import type { Candidate } from './candidates';
import type { LinkName } from './link-name';
import { type Verdict, type Wanted, verdictOf } from './model';
import { ANONYMOUS } from './spelling';

/** What the file says about a definition. */
interface Standing {
  readonly isLocal: boolean;
  readonly version: string;
  readonly role: ImageRole;
  readonly reach: Reach;
  readonly isCoff: boolean;
}

export const MAKE_VISIBLE = 'give it __attribute__((visibility("default")))';

const UNKNOWN_HASH =
  'This path is defined here, perhaps with another hash: search for the mangled name to be sure.';

export function judge(
  wanted: Wanted,
  name: LinkName,
  found: Candidate,
  standing: Standing,
): Verdict {
  const { verdict } = found;
  if (verdict.match !== 'exact') {
    if (!standing.isLocal) return verdict;
    const explanation = `${verdict.explanation.slice(0, -1)}; it is not exported either.`;
    return { ...verdict, explanation, distance: verdict.distance + 20 };
  }
  const fault =
    unexported(wanted, found, standing) ??
    otherVersion(name, standing) ??
    otherImport(name, found, standing);
  if (fault) return fault;
  const isHashless =
    name.form === 'text' && found.name.language === 'rust' && !/::h[\da-f]{16}$/.test(name.symbol);
  return { ...verdict, explanation: isHashless ? UNKNOWN_HASH : howToUse(wanted, standing) };
}

function unexported(
  { stage }: Wanted,
  { raw, name }: Candidate,
  { isLocal, role, reach, isCoff }: Standing,
): Verdict | undefined {
  const because = (explanation: string, distance = 2): Verdict =>
    verdictOf('not-exported', explanation, distance);
  if (isLocal && name.printed.includes(ANONYMOUS)) {
    return because(
      'It is in an anonymous namespace, so only its own source file can use it: move it out.',
      3,
    );
  }
  if (isLocal && (role === 'object' || /^_?_Z(?:N\w*?)?L\d/.test(raw))) {
    return because(
      'It is static, so only its own source file can use it: remove static, or declare a constant extern.',
      3,
    );
  }
  if (isCoff && (isLocal || (reach === 'unexported' && (stage || role === 'library')))) {
    return because(
      'It is not in the export table: declare it __declspec(dllexport), or list it in the .def file.',
    );
  }
  if (isLocal) {
    return because(
      `It is hidden or static, so it is not exported: remove static, ${MAKE_VISIBLE}, and list it in any version script or export list.`,
    );
  }
  if (reach === 'hidden' && stage === 'load') {
    return because(`It is hidden, so no shared library can use or export it: ${MAKE_VISIBLE}.`);
  }
  if (reach === 'unexported' && (stage || role === 'library')) {
    return role === 'executable'
      ? because(
          'This program defines it but does not export it: link the program with -rdynamic for its plugins, or link the object that defines it.',
          4,
        )
      : because(
          `It is not in the dynamic symbol table: ${MAKE_VISIBLE}, and list it in any version script.`,
        );
  }
  return undefined;
}

function otherVersion(wanted: LinkName, { version, reach }: Standing): Verdict | undefined {
  if (wanted.version && wanted.version !== version) {
    const has = version ? `has version ${version}` : 'has no version';
    return verdictOf(
      'version',
      `It ${has} here, not ${wanted.version}: use the release of the library that its user was linked with, or link again with this one.`,
      1,
    );
  }
  if (wanted.version || reach !== 'retired') return undefined;
  return verdictOf(
    'version',
    `It is kept only as the old version ${version}, for programs that are already linked: use what replaced it, or link with an older release.`,
    1,
  );
}

function otherImport(
  wanted: LinkName,
  { name }: Candidate,
  { role }: Standing,
): Verdict | undefined {
  if (wanted.viaImport && !name.viaImport && role === 'object') {
    return verdictOf(
      'linkage',
      "It is wanted from a DLL, but this is static code: declare it without __declspec(dllimport), often by defining the library's STATIC macro.",
      4,
    );
  }
  if (wanted.viaImport || !name.viaImport) return undefined;
  return verdictOf(
    'linkage',
    'It can only be imported from its DLL: declare it __declspec(dllimport).',
    4,
  );
}

function howToUse({ stage }: Wanted, { role, reach, isCoff }: Standing): string {
  if (reach === 'hidden')
    return 'It is defined here, but hidden: it links statically, and a shared library made from this does not export it.';
  if (!stage || role === 'executable') return 'It is defined here.';
  if (stage === 'load') {
    return role === 'library'
      ? 'It is defined here: link its user with this library, and check that the loader finds this copy and not an older one.'
      : 'It is defined here: link this file into the library that needs it, or into the one that should supply it.';
  }
  if (!isCoff) return 'It is defined here: add this file to the link, after the files that use it.';
  if (role === 'library') return "It is defined here: add this DLL's import library to the link.";
  return `It is defined here: add this file to the link${role === 'object' ? ', or export the name if the file goes into a DLL' : ''}.`;
}
