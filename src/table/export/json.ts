import { toJson } from '../../text';
import type { Sheet } from './sheet';

function* objects(sheet: Sheet): Generator<string> {
  const keys = sheet.columns.map(({ name }, i) => `${i > 0 ? ',' : ''}${toJson(name)}:`);
  for (const row of sheet.rows()) {
    let text = '{';
    for (let i = 0; i < keys.length; i++) {
      const value = row[i];
      text += keys[i] + (typeof value === 'string' ? toJson(value) : value);
    }
    yield text + '}';
  }
}

export function* writeJson(sheet: Sheet): Generator<string> {
  let empty = true;
  for (const object of objects(sheet)) {
    yield (empty ? '[\n' : ',\n') + object;
    empty = false;
  }
  yield empty ? '[]\n' : '\n]\n';
}

export function* writeJsonLines(sheet: Sheet): Generator<string> {
  for (const object of objects(sheet)) yield object + '\n';
}
