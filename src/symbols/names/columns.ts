import { facts, LANGUAGES, SYMBOL_KINDS, VARIANTS } from '../../demangle/core/facts';
import { output, outputLength } from '../../demangle/core/output';
import { Style } from '../../demangle/core/scheme';
import { describeName, Outcome, parsed, printName } from '../../demangle/engine';
import { booleanColumn, category, type Column, type Dictionary } from '../columns';
import type { FieldName } from '../fields';
import { Lazy, type Monitor, type Steps } from '../lazy';
import { TextStore, type ByteRange } from '../text-store';
import { readFacts, type NameFacts } from './facts';
import { parseRow, type NameList } from './list';

export const PATH_FIELDS: readonly FieldName[] = ['namespace', 'base', 'generic'];

interface NameFailure {
  readonly offset: number;
  readonly expected: string;
}

/** The fields that follow from the names. Each is worked out when it is first wanted. */
export class NameColumns {
  readonly raw: TextStore;
  demangled: TextStore;
  /** Grouping by crate and kind needs no paths, and is much quicker without them. */
  private readonly brief: Lazy<NameFacts>;
  private readonly full: Lazy<NameFacts>;

  /** `always` holds style bits that apply whatever the user's options. */
  constructor(
    readonly list: NameList,
    private readonly always: Style,
  ) {
    this.raw = new TextStore(list.count, (row, into) => this.locateRaw(row, into));
    this.demangled = this.printed(Style.Default);
    this.brief = new Lazy('Demangling names', () => readFacts(list, false));
    this.full = new Lazy('Reading namespaces', () => readFacts(list, true));
  }

  setStyle(style: Style): void {
    this.demangled = this.printed(style);
  }

  /** Undefined for a field that does not follow from the names. */
  column(field: FieldName, monitor: Monitor): Column | undefined {
    const { count } = this.list;
    const facts = (): NameFacts =>
      (this.full.ready || PATH_FIELDS.includes(field) ? this.full : this.brief).get(monitor);
    const of = (ids: Uint32Array, dictionary: Dictionary): Column => {
      return { shape: 'category', ids, dictionary };
    };
    switch (field) {
      case 'name':
        return { shape: 'text', store: this.raw };
      case 'demangled':
        return { shape: 'text', store: this.demangled };
      case 'language':
        return category(new Uint32Array(facts().language), LANGUAGES);
      case 'kind':
        return category(new Uint32Array(facts().kind), SYMBOL_KINDS);
      case 'variant':
        return category(new Uint32Array(facts().variant), VARIANTS);
      case 'crate':
      case 'instantiatedBy':
        return of(facts()[field], facts().crates);
      case 'malformed': {
        const { outcome } = facts();
        return booleanColumn(count, (row) => outcome[row] === Outcome.Malformed);
      }
      case 'generic':
      case 'namespace':
        return of(facts()[field], facts().paths);
      case 'base':
        return of(facts().base, facts().paths.segments);
      default:
        return undefined;
    }
  }

  /** Whether `column` would have to demangle every name first. */
  isCostly(field: FieldName): boolean {
    return PATH_FIELDS.includes(field) && !this.full.ready;
  }

  /** The same columns for one row alone, which costs one name and not all of them. */
  only(row: number): NameColumns {
    const { names, nameStart, nameLength, type, flags, isGo } = this.list;
    const end = row + 1;
    const list: NameList = {
      count: 1,
      names,
      nameStart: nameStart.subarray(row, end),
      nameLength: nameLength.subarray(row, end),
      type: type.subarray(row, end),
      flags: flags.subarray(row, end),
      isGo,
    };
    return new NameColumns(list, this.always);
  }

  /** The row's text in a style other than the table's. */
  text(row: number, style: Style): string {
    return this.printed(style).text(row);
  }

  /** Of one row, without a pass over all the others. */
  language(row: number): (typeof LANGUAGES)[number] {
    if (parseRow(this.list, row) !== Outcome.Parsed) return null;
    describeName(false);
    return LANGUAGES[facts.language];
  }

  failure(row: number): NameFailure | null {
    if (parseRow(this.list, row) !== Outcome.Malformed) return null;
    return { offset: parsed.errorOffset, expected: parsed.errorExpected };
  }

  *preparePaths(): Steps<void> {
    yield* this.full.steps();
  }

  private printed(style: Style): TextStore {
    return new TextStore(this.list.count, (row, into) => {
      if (parseRow(this.list, row) !== Outcome.Parsed) return this.locateRaw(row, into);
      printName(style | this.always);
      into.bytes = output;
      into.start = 0;
      into.end = outputLength;
    });
  }

  private locateRaw(row: number, into: ByteRange): void {
    into.bytes = this.list.names;
    into.start = this.list.nameStart[row];
    into.end = into.start + this.list.nameLength[row];
  }
}
