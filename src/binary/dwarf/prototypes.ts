// When a C function or variable was first declared in a system header (`-isystem`), gcc records the
// place of that declaration for its definition too.

import { Attribute, LANGUAGES_C } from './constants';
import type { Declaration } from './declaration';
import { joinPath } from './paths';
import type { Target } from './targets';
import type { Unit } from './unit';

interface Suspect {
  readonly targets: Target[];
  /** Where the function and its clones start. */
  readonly starts: number[];
}

/** The functions of one unit that may have a prototype's place. */
export class Prototypes {
  /** By the recorded place. */
  private readonly suspects = new Map<string, Suspect>();
  private readonly applies: boolean;

  constructor(private readonly unit: Unit) {
    const { root } = unit;
    this.applies =
      LANGUAGES_C.includes(root.number(Attribute.Language) ?? 0) &&
      (root.text(Attribute.Producer) ?? '').startsWith('GNU ');
  }

  /** `start` is the address of the function's first instruction. */
  noteFunction(target: Target, declaration: Declaration, start: number): void {
    if (!this.applies || !declaration.isExternal) return;
    const { file, line, name } = declaration;
    if (file === mainFileOf(declaration.unit)) return;
    const key = `${file}:${line}:${name}`;
    const suspect = this.suspects.get(key) ?? { targets: [], starts: [] };
    this.suspects.set(key, suspect);
    suspect.targets.push(target);
    suspect.starts.push(start);
  }

  /** A function's first statement is its opening brace, which is in the file that defines it. */
  correctFunctions(): void {
    const { lines, dwarf } = this.unit;
    if (this.suspects.size === 0 || !lines) return;
    const byStart = new Map<number, Suspect>();
    for (const suspect of this.suspects.values()) {
      for (const start of suspect.starts) byStart.set(start, suspect);
    }
    lines.visitRows(({ address, file, line, isStatement }) => {
      const start = dwarf.container.codeAddress(address);
      const suspect = isStatement && line > 0 && byStart.get(start);
      if (!suspect) return;
      byStart.delete(start);
      for (const target of suspect.targets) {
        if (target.file !== lines.path(file))
          Object.assign(target, { file: lines.path(file), line });
      }
    });
  }

  /**
   * A definition states how its place differs from its declaration's. If it states nothing, the
   * place is lost, and the file that was compiled is the best guess.
   */
  correctVariable(target: Target, declaration: Declaration): void {
    if (!this.applies || !declaration.isOnlyDeclared) return;
    const file = mainFileOf(declaration.unit);
    if (file !== target.file) Object.assign(target, { file, line: 0, isGuess: true });
  }
}

function mainFileOf({ root }: Unit): string {
  return joinPath(root.text(Attribute.CompilationDirectory) ?? '', root.text(Attribute.Name) ?? '');
}
