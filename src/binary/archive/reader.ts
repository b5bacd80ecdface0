import { checkRange, hasText } from '../io/bytes';
import { BinaryError, type BinaryErrorCode, memorySource } from '../io/source';
import { formatNumber } from '../io/text';
import { LIMITS, TextBudget, checkLimit } from '../limits';
import { checkInnerPath } from '../neighbours/inner-path';
import type { BinaryBuilder } from '../reading/builder';
import { type Identity, type Image, type ReadImage, type Reader, partOf } from '../reading/reader';
import {
  HEADER_BYTES,
  MAGIC_BYTES,
  type Member,
  PLAIN,
  THIN,
  isRustMetadata,
  readHeader,
  readMembers,
} from './members';

/** One read of a member this small beats several reads of its parts. */
const SMALL_MEMBER = 1 << 17;
const MOST_NAMED = 20;
/** These are about the request or the archive as a whole. Anything else costs only the member. */
const FATAL: readonly BinaryErrorCode[] = ['limit', 'changing', 'architecture'];

export const archiveReader: Reader = {
  recognizes: (head) => hasText(head, PLAIN) || hasText(head, THIN),
  read: readArchive,
};

async function readArchive(
  image: Image,
  out: BinaryBuilder,
  readInner: ReadImage,
): Promise<Identity> {
  if (out.member !== 0) throw new BinaryError('unsupported', 'an archive inside the archive');
  const thin = hasText(image.source.read(0, MAGIC_BYTES), THIN);
  // Each member has a budget of its own, and many small ones would add up to an enormous text.
  const budget = new TextBudget(image.source.size);
  const skipped: string[] = [];
  let first: Identity | undefined;
  let count = 0;
  let incomplete = false;
  for (const member of membersUpToDamage(image, thin, out)) {
    checkLimit(++count, LIMITS.members, 'members');
    budget.spend(member.name.length);
    try {
      if (isRustMetadata(member)) throw new BinaryError('unsupported', 'Rust metadata');
      const inner = thin ? openThinMember(image, member) : openMember(image, member);
      const [row, section] = [out.symbols.count, out.sections.length];
      const identity = await out.inMember(member.name, () => readInner(inner, out));
      if (thin) budget.allowFor(inner.source.size);
      budget.spend(textFrom(out, row, section));
      first ??= identity;
    } catch (error) {
      if (!(error instanceof BinaryError) || FATAL.includes(error.code)) throw error;
      out.countFailure(error);
      incomplete ||= error.code !== 'text' && (thin || member.size > 0) && !isRustMetadata(member);
      if (error.code === 'damaged') out.warn(`${error.message} (in ${member.name})`);
      const cause =
        error.code === 'not-binary' ? 'not an object file' : error.message.split(':')[0];
      skipped.push(`${member.name} (${cause})`);
    }
  }
  if (skipped.length > 0) out.notice('skipped-members', skippedMessage(skipped, count), incomplete);
  return { format: 'archive', description: describe(thin, count, first) };
}

/** One at a time, so that an archive of unreadable members is refused before its end is reached. */
function* membersUpToDamage(image: Image, thin: boolean, out: BinaryBuilder): Generator<Member> {
  try {
    yield* readMembers(image.source, thin);
  } catch (error) {
    out.forgive(error);
  }
}

/** The length of all names from a row and a section on. */
function textFrom({ symbols, sections }: BinaryBuilder, row: number, section: number): number {
  let length = 0;
  for (; row < symbols.count; row++) length += symbols.nameLength[row];
  for (; section < sections.length; section++) length += sections[section].name.length;
  return length;
}

function openMember(image: Image, { offset, size }: Pick<Member, 'offset' | 'size'>): Image {
  const part = { ...partOf(image, offset, size), options: { arch: image.options.arch } };
  return size <= SMALL_MEMBER ? { ...part, source: memorySource(part.source.read(0, size)) } : part;
}

function openThinMember(image: Image, { name, origin }: Member): Image {
  const { files } = image;
  const path = files.beside(files.realPath?.(image.path) ?? image.path, name);
  checkInnerPath(files, image.path, path, image.options.confineTo);
  const source = files.open(path);
  if (!source) throw new BinaryError('unreadable', 'no such file');
  const file = { ...image, source, path, offset: 0 };
  if (origin === undefined) return openMember(file, { offset: 0, size: source.size });
  const { size } = readHeader(source, origin);
  checkRange(source, origin + HEADER_BYTES, size, 'the member');
  return openMember(file, { offset: origin + HEADER_BYTES, size });
}

function skippedMessage(skipped: readonly string[], total: number): string {
  const more =
    skipped.length > MOST_NAMED ? `, and ${formatNumber(skipped.length - MOST_NAMED)} more` : '';
  const names = skipped.slice(0, MOST_NAMED).join(', ');
  return `${formatNumber(skipped.length)} of ${countOf(total)} could not be read: ${names}${more}.`;
}

function describe(thin: boolean, count: number, first: Identity | undefined): string {
  const contents = first ? ` (${first.description.replace(/ (?:big )?object$/, '')})` : '';
  return `${thin ? 'Thin archive' : 'Archive'} of ${countOf(count)}${contents}`;
}

function countOf(members: number): string {
  return `${formatNumber(members)} ${members === 1 ? 'member' : 'members'}`;
}
