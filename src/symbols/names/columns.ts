import {
  describeName,
  facts,
  LANGUAGES,
  Outcome,
  output,
  outputLength,
  parsed,
  printName,
  Style,
} from '../../demangle';
import {
  booleanColumn,
  Lazy,
  TextStore,
  type ByteRange,
  type Column,
  type Monitor,
  type Steps,
} from '../../table';
import { readCppCrates, type NameCrates } from './crates';
import { readFacts, type NameFacts } from './facts';
import { parseRow, type NameList } from './list';

export const PATH_FIELDS: readonly string[] = ['namespace', 'base', 'generic'];
type PathField = 'namespace' | 'base' | 'generic';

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
  private cratesAlone: NameCrates | undefined;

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

  /** All but the paths. */
  facts(monitor: Monitor): NameFacts {
    return (this.full.ready ? this.full : this.brief).get(monitor);
  }

  /** For telling whose each name is. */
  crates(monitor: Monitor): NameCrates {
    return (this.cratesAlone ??= readCppCrates(this.list) ?? this.facts(monitor));
  }

  crateColumn(field: 'crate' | 'instantiatedBy', monitor: Monitor): Column {
    const facts = this.facts(monitor);
    return { shape: 'category', ids: facts[field], dictionary: facts.crates };
  }

  pathColumn(field: PathField, monitor: Monitor): Column {
    const { paths, [field]: ids } = this.full.get(monitor);
    return { shape: 'category', ids, dictionary: field === 'base' ? paths.segments : paths };
  }

  malformedColumn(monitor: Monitor): Column {
    const { outcome } = this.facts(monitor);
    return booleanColumn(this.list.count, (row) => outcome[row] === Outcome.Malformed);
  }

  /** Whether the field's column would have to demangle every name first. */
  isCostly(field: string): field is PathField {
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
