// The entities that are not types: functions, variables, and the code that goes with them.
import { SymbolKind, Variant } from '../../core/facts';
import { fail } from '../../core/failure';
import { node3, valueOf, type Node } from '../../core/tree';
import { Kind } from '../kinds';

/** What precedes the code, after the context. */
export enum Takes {
  Nothing,
  /** An index follows the code. */
  Index,
  /** type; an index follows the code. */
  TypeAndIndex,
  /** decl-name label-list function-signature generic-signature? */
  Signature,
  /** decl-name label-list? type generic-signature? */
  NameAndType,
  /** label-list type file-discriminator? */
  LabeledType,
}

export enum TypeStyle {
  Hidden,
  /** `x : Int` */
  Colon,
  /** `f(Int) -> Int`, if the type is a function's. */
  Call,
}

interface Role {
  readonly code: string;
  readonly kind: Kind;
  readonly takes: Takes;
  /** Follows the name, or stands for it. */
  readonly word: string;
  /** Replaces `word` in a class. */
  readonly classWord: string;
  /** What joins a context that follows the entity. Empty when the context comes first. */
  readonly link: string;
  readonly typeStyle: TypeStyle;
  /** Whether a type inside it has a list of generic arguments for it. */
  readonly generic: boolean;
  readonly symbolKind: SymbolKind;
  /** The variant in a class. */
  readonly variant: Variant;
}

type Row = readonly [code: string, word?: string, classWord?: string, variant?: Variant];

function roles(shared: Pick<Role, 'kind' | 'takes'> & Partial<Role>, rows: Row[]): Role[] {
  const { kind, takes, link = '', typeStyle = TypeStyle.Hidden, generic = true } = shared;
  const { symbolKind = SymbolKind.Function } = shared;
  return rows.map(([code, word = '', classWord = word, variant = Variant.None]) => {
    return { code, kind, takes, word, classWord, link, typeStyle, generic, symbolKind, variant };
  });
}

const ACCESSORS = Object.entries({
  g: 'getter',
  G: 'getter',
  s: 'setter',
  m: 'materializeForSet',
  w: 'willset',
  W: 'didset',
  r: 'read',
  M: 'modify',
  y: 'read2',
  x: 'modify2',
  i: 'init',
  b: 'borrow',
  z: 'mutate',
  au: 'unsafeMutableAddressor',
  aO: 'owningMutableAddressor',
  ao: 'nativeOwningMutableAddressor',
  ap: 'nativePinningMutableAddressor',
  lu: 'unsafeAddressor',
  lO: 'owningAddressor',
  lo: 'nativeOwningAddressor',
  lp: 'nativePinningAddressor',
});

function accessors(storage: string, takes: Takes): Role[] {
  return roles(
    { kind: Kind.Accessor, takes, typeStyle: TypeStyle.Colon, symbolKind: SymbolKind.Accessor },
    ACCESSORS.map(([code, word]) => [storage + code, word]),
  );
}

const CALLED = { typeStyle: TypeStyle.Call };
const INITIALIZER = { kind: Kind.Initializer, link: ' of ', generic: false };

export const ROLES: readonly Role[] = [
  roles({ ...CALLED, kind: Kind.Function, takes: Takes.Signature }, [['F']]),
  roles({ ...CALLED, kind: Kind.Function, takes: Takes.NameAndType }, [['fo']]),
  roles({ ...CALLED, kind: Kind.Macro, takes: Takes.NameAndType }, [['fm']]),
  roles({ ...CALLED, kind: Kind.Subscript, takes: Takes.LabeledType, generic: false }, [['ip']]),
  roles(
    {
      kind: Kind.Variable,
      takes: Takes.NameAndType,
      typeStyle: TypeStyle.Colon,
      generic: false,
      symbolKind: SymbolKind.Data,
    },
    [['vp']],
  ),
  roles(
    {
      kind: Kind.GenericParameterDeclaration,
      takes: Takes.NameAndType,
      symbolKind: SymbolKind.Unknown,
    },
    [['fp']],
  ),
  accessors('v', Takes.NameAndType),
  accessors('i', Takes.LabeledType),
  roles(
    {
      ...CALLED,
      kind: Kind.Constructor,
      takes: Takes.LabeledType,
      symbolKind: SymbolKind.Constructor,
    },
    [
      ['fC', 'init', '__allocating_init', Variant.Allocating],
      ['fc', 'init'],
    ],
  ),
  roles({ kind: Kind.Constructor, takes: Takes.Nothing, symbolKind: SymbolKind.Constructor }, [
    ['fe', '__ivar_initializer'],
  ]),
  roles({ kind: Kind.Destructor, takes: Takes.Nothing, symbolKind: SymbolKind.Destructor }, [
    ['fD', 'deinit', '__deallocating_deinit', Variant.Deleting],
    ['fZ', 'deinit', '__isolated_deallocating_deinit', Variant.Deleting],
    ['fd', 'deinit'],
    ['fE', '__ivar_destroyer'],
  ]),
  roles(
    {
      ...CALLED,
      kind: Kind.Closure,
      takes: Takes.TypeAndIndex,
      link: ' in ',
      generic: false,
      symbolKind: SymbolKind.Closure,
    },
    [
      ['fU', 'closure #'],
      ['fu', 'implicit closure #'],
    ],
  ),
  roles({ ...INITIALIZER, takes: Takes.Index }, [['fA', 'default argument ']]),
  roles({ ...INITIALIZER, takes: Takes.Nothing }, [
    ['fi', 'variable initialization expression'],
    ['fP', 'property wrapper backing initializer'],
    ['fW', 'property wrapper init from projected value'],
    ['fF', 'property wrapped field init accessor'],
  ]),
].flat();

/** An entity's value holds its index, if it has one, above its row of `ROLES`. */
enum RoleBits {
  RowMask = 255,
  IndexShift = 8,
  MaxIndex = (1 << 23) - 1,
}

export function entityNode(
  row: number,
  index: number,
  context: Node,
  name: Node,
  type: Node,
): Node {
  if (index > RoleBits.MaxIndex) fail('a smaller number');
  return node3(ROLES[row].kind, row | (index << RoleBits.IndexShift), context, name, type);
}

export function roleOf(entity: Node): Role {
  return ROLES[valueOf(entity) & RoleBits.RowMask];
}

/** The number after the entity's word, or -1. Closures count from 1, and arguments from 0. */
export function shownIndex(entity: Node): number {
  const { takes } = roleOf(entity);
  const index = valueOf(entity) >> RoleBits.IndexShift;
  return takes === Takes.TypeAndIndex ? index + 1 : takes === Takes.Index ? index : -1;
}
