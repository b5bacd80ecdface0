import { Style } from '../../src/demangle/core/scheme';
import { outputText, parseString } from '../../src/demangle/demangle';
import { printName } from '../../src/demangle/engine';

/** The text by which a diff matches a name. */
export function stableText(name) {
  if (parseString(name, {})) throw new Error(`${name} does not demangle`);
  printName(Style.Stable);
  return outputText();
}
