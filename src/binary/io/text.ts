const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
/** Up to here, joining characters is quicker than a call into the decoder. */
const SHORT = 12;

/** `56,710`. */
export function formatNumber(value: number): string {
  return String(value).replace(/\B(?=(?:\d{3})+$)/g, ',');
}

/** A path's last part. It may come from any system, so either slash ends a folder. */
export function fileName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** Decodes UTF-8, and spells each byte that is not part of it as `\xNN`. */
export function decodeText(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (end - start <= SHORT) return decodeEscaping(bytes, start, end);
  const text = utf8.decode(bytes.subarray(start, end));
  return text.includes('\ufffd') ? decodeEscaping(bytes, start, end) : text;
}

function decodeEscaping(bytes: Uint8Array, start: number, end: number): string {
  let text = '';
  for (let at = start; at < end;) {
    const lead = bytes[at];
    const length = lead < 0x80 ? 1 : sequenceLength(bytes, at, end);
    if (length === 0) text += `\\x${lead.toString(16)}`;
    else if (length === 1) text += String.fromCharCode(lead);
    else text += utf8.decode(bytes.subarray(at, at + length));
    at += length || 1;
  }
  return text;
}

/** The length of the multi-byte character at `at`; 0 if it is malformed. */
function sequenceLength(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  const length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc2 || lead > 0xf4 || at + length > end) return 0;
  // The second byte's range rules out overlong forms, surrogates and what lies past U+10FFFF.
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (bytes[at + 1] < lowest || bytes[at + 1] > highest) return 0;
  for (let i = 2; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
  return length;
}
