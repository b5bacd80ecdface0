// How attribute values are stored.

import { Form } from './constants';
import type { SectionReader } from './section';

/** What the sizes of values depend on. */
export interface Encoding {
  readonly version: number;
  readonly addressSize: number;
  readonly offsetSize: number;
}

export const VARIABLE_SIZE = -1;

export function sizeOfForm(form: Form, encoding: Encoding): number {
  switch (form) {
    case Form.FlagPresent:
    case Form.ImplicitConstant:
      return 0;
    case Form.Data1:
    case Form.Flag:
    case Form.Reference1:
    case Form.StringIndex1:
    case Form.AddressIndex1:
      return 1;
    case Form.Data2:
    case Form.Reference2:
    case Form.StringIndex2:
    case Form.AddressIndex2:
      return 2;
    case Form.StringIndex3:
    case Form.AddressIndex3:
      return 3;
    case Form.Data4:
    case Form.Reference4:
    case Form.ReferenceSupplement4:
    case Form.StringIndex4:
    case Form.AddressIndex4:
      return 4;
    case Form.Data8:
    case Form.Reference8:
    case Form.ReferenceSignature:
    case Form.ReferenceSupplement8:
      return 8;
    case Form.Data16:
      return 16;
    case Form.Address:
      return encoding.addressSize;
    case Form.ReferenceAddress:
      return encoding.version === 2 ? encoding.addressSize : encoding.offsetSize;
    case Form.StringPointer:
    case Form.SectionOffset:
    case Form.StringSupplement:
    case Form.LineStringPointer:
    case Form.GnuReferenceAlternate:
    case Form.GnuStringAlternate:
      return encoding.offsetSize;
    default:
      return VARIABLE_SIZE;
  }
}

/** Reads a number; or skips a text or a block, and gives its offset. */
export function readForm(reader: SectionReader, form: Form, encoding: Encoding): number {
  if (form === Form.Address) return reader.address(encoding.addressSize);
  const size = sizeOfForm(form, encoding);
  if (size !== VARIABLE_SIZE) return reader.unsigned(size);
  const { offset } = reader;
  switch (form) {
    case Form.SignedData:
      return reader.sleb();
    case Form.UnsignedData:
    case Form.ReferenceUnsigned:
    case Form.StringIndex:
    case Form.AddressIndex:
    case Form.LocationListIndex:
    case Form.RangeListIndex:
    case Form.GnuAddressIndex:
    case Form.GnuStringIndex:
      return reader.uleb();
    case Form.String:
      reader.skipText();
      return offset;
    default:
      if (!isBlock(form)) throw reader.fault(`a value of unknown form 0x${form.toString(16)}`);
      reader.skip(readBlockLength(reader, form));
      return offset;
  }
}

export function isBlock(form: Form): boolean {
  return (
    form === Form.Expression ||
    form === Form.Block1 ||
    form === Form.Block2 ||
    form === Form.Block4 ||
    form === Form.Block
  );
}

export function readBlockLength(reader: SectionReader, form: Form): number {
  if (form === Form.Expression || form === Form.Block) return reader.uleb();
  return reader.unsigned(form === Form.Block1 ? 1 : form === Form.Block2 ? 2 : 4);
}

export function isAddressIndex(form: Form): boolean {
  return (
    (form >= Form.AddressIndex1 && form <= Form.AddressIndex4) ||
    form === Form.AddressIndex ||
    form === Form.GnuAddressIndex
  );
}

export function isStringIndex(form: Form): boolean {
  return (form >= Form.StringIndex1 && form <= Form.StringIndex4) || form === Form.StringIndex;
}

export function readVersion(reader: SectionReader): number {
  const version = reader.unsigned(2);
  if (version < 2 || version > 5) throw reader.fault(`version ${version}, not one of 2 to 5`);
  return version;
}
