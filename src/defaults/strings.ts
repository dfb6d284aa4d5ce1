import type { Kind } from '../../types/options';
import { isZeroDateText } from './dates';

const BLANK = /^[\s\x85]*$/;
const NIL_UUID = '(?:0000-?){7}0000';
const NIL_ID = new RegExp(
  `^(?:${[
    '0{24}', // ObjectId
    `(?:urn:uuid:)?${NIL_UUID}`,
    `\\{${NIL_UUID}\\}`,
    `\\(${NIL_UUID}\\)`,
    '\\{0x0{8},0x0000,0x0000,\\{(?:0x00,){7}0x00\\}\\}', // .NET's "X" format
  ].join('|')})$`,
  'i',
);

const SHORTEST_ID_OR_DATE = '1/1/0001'.length;
const SPACE = 0x20;
const LAST_ASCII = 0x7f;
/** The characters that a nil id or a zero date can start with. Most strings stop at this table. */
const OPENERS = new Uint8Array(LAST_ASCII + 1);
for (const character of '01+/{(uUJMT') OPENERS[character.charCodeAt(0)] = 1;

export function kindOfString(text: string): Kind | undefined {
  if (text.length === 0) return 'blank';
  const first = text.charCodeAt(0);
  if (first <= SPACE || first > LAST_ASCII) return BLANK.test(text) ? 'blank' : undefined;
  if (OPENERS[first] === 0 || text.length < SHORTEST_ID_OR_DATE) return undefined;
  if (NIL_ID.test(text)) return 'nil-id';
  return isZeroDateText(text) ? 'zero-date' : undefined;
}
