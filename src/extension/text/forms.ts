// The ways in which the editor writes a demangled name.
import { LANGUAGES, SEPARATORS, type Demangled, type DemangleOptions } from '../../demangle';
import { printable } from '../../text';
import { demangle, findNames, tryDemangle } from '../demangler';

export type Form = 'signature' | 'qualified' | 'base';

export const FORM_LABELS: Readonly<Record<Form, string>> = {
  signature: 'Signature',
  qualified: 'Qualified name',
  base: 'Base name',
};

/** `name` in the given form, or as it is when it does not demangle. */
export function printForm(name: string, form: Form, options: DemangleOptions): string {
  if (form === 'qualified') {
    return printable(demangle(name, { ...options, noParams: true, noClones: true }));
  }
  const result = tryDemangle(name, options);
  if (result.status !== 'ok') return name;
  return printable(form === 'base' ? (result.base ?? result.text) : result.text);
}

/** Whether `text` is one bare type, as `typeid(x).name()` gives, and so holds no name to find. */
export function isBareType(text: string): boolean {
  if (!/^\w{2,4096}$/.test(text) || findNames(text).length > 0) return false;
  return tryDemangle(text, { types: true }).status === 'ok';
}

/** What a short name gives up, in order, until it fits. */
const SHORTENINGS: readonly DemangleOptions[] = [
  {},
  { noTemplateArgs: true },
  { noTemplateArgs: true, noParams: true },
];

/** The fullest text of `name` within `width`, without the decorations that its reader can see. */
export function printShort(name: string, width: number, options: DemangleOptions): string {
  const whole = tryDemangle(name, options);
  if (whole.status !== 'ok') return name;
  const bare = name.slice(whole.prefix.length, name.length - whole.suffix.length);
  for (const shortening of SHORTENINGS) {
    const text = demangle(bare, { ...options, ...shortening });
    if (text.length <= width) return text;
  }
  return printPathEnd(whole, width);
}

function printPathEnd({ path, language, text }: Demangled, width: number): string {
  const separator = SEPARATORS[LANGUAGES.indexOf(language)];
  for (let skipped = 0; skipped < path.length; skipped++) {
    const end = (skipped > 0 ? ['…', ...path.slice(skipped)] : path).join(separator);
    if (end.length <= width) return end;
  }
  return truncate(path.at(-1) ?? text, width);
}

export function truncate(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}
