import type { Arguments } from './arguments';
import type { Status } from './errors';
import { PRINT_OPTIONS, type OptionName } from './options';

export interface Command {
  readonly summary: string;
  /** As in the usage line: `[X]` may be left out, and `X...` may repeat. */
  readonly operands: string;
  readonly options: readonly OptionName[];
  readonly details: string;
  readonly examples: readonly string[];
  /** A command's modules are initialised only when it runs. */
  load(): Promise<{ run(args: Arguments): Promise<Status> }>;
}


export const COMMANDS: Readonly<Record<string, Command>> = {
  demangle: {
    summary: 'Demangle names, or all the names in a text',
    operands: '[NAME...]',
    options: [...PRINT_OPTIONS, 'types', 'strip-underscore', 'no-strip-underscore', 'json'],
    details: `Reads C++, Rust, Swift, D and MSVC names. Without NAME, it copies standard input to
standard output and replaces the names that it finds. All other bytes pass unchanged.`,
    examples: [
      'symscope demangle _ZNSt6vectorIiSaIiEE9push_backERKi',
      'make 2>&1 | symscope demangle --no-params',
      "symscope demangle --json '?run@Task@@QEAAXXZ'",
    ],
    load: () => import('./commands/demangle'),
  },
};
