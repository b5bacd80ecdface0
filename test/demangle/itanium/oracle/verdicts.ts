// Compares demangled symbols with what was declared.
import { preferDialect, Quirk } from '../../../../src/demangle/itanium/parse/dialects';
import { demangle } from '../../../../src/demangle/library';
import type { Sample } from './samples';
import type { Toolchain } from './toolchains';

/**
 * A sample is ambiguous when its text is wrong as it stands, and right once Symscope is told what
 * the name does not say: the compiler, and whose arguments follow a class's name.
 */
type Verdict = 'right' | 'ambiguous' | 'wrong';

type Demangler = (name: string) => string;

const { ConstructorArguments, OperatorArguments } = Quirk;
const ARGUMENT_OWNERS = [0, ConstructorArguments, OperatorArguments];

const withoutSpaces = (text: string): string => text.replaceAll(' ', '');

/** Every symbol must be read, and one must have the text. */
function isRight({ names, text }: Sample, read: Demangler): boolean {
  const texts = names.map((name) => withoutSpaces(read(name)));
  return texts.includes(withoutSpaces(text)) && !texts.some((it) => names.includes(it));
}

/** `other` stands in for this build. It cannot be told a dialect, so its every miss is wrong. */
export function judge(sample: Sample, { dialect }: Toolchain, other?: Demangler): Verdict {
  if (other) return isRight(sample, other) ? 'right' : 'wrong';
  if (isRight(sample, demangle)) return 'right';
  // To refuse a name is never excused.
  if (sample.names.some((name) => demangle(name) === name)) return 'wrong';
  try {
    const isAmbiguous = ARGUMENT_OWNERS.some((owner) => {
      preferDialect(dialect | owner);
      return isRight(sample, demangle);
    });
    return isAmbiguous ? 'ambiguous' : 'wrong';
  } finally {
    preferDialect(0);
  }
}

export function explain({ source, text, names }: Sample, read: Demangler = demangle): string {
  const symbols = names.map((name) => `  symbol   ${name}\n  read as  ${read(name)}`);
  return [`  source   ${source}`, `  expected ${text.replace(/ +/g, ' ')}`, ...symbols].join('\n');
}
