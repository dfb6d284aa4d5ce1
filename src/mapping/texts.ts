import type { Parts } from '../schema/schema';
import { limitOf } from './ways';

const DAY = 86_400_000;

/** A day in 2021 or after, at a time in which no field is zero. */
export const timeOf = (serial: number): number => Date.UTC(2021, 2, 1, 10, 20, 30) + serial * DAY;

const iso = (serial: number): string => new Date(timeOf(serial)).toISOString();
const padded = (serial: number, width: number): string => String(serial).padStart(width, '0');

/** Makes a text in some format. `slug` is the path in letters, digits and hyphens. */
type Format = (serial: number, slug: string) => string;

const url: Format = (_, slug) => `https://example.com/${slug}`;
const email: Format = (_, slug) => `${slug.slice(-60)}@example.com`;
const hostname: Format = (serial) => `host${serial}.example.com`;
const uuid: Format = (serial) => `11111111-1111-4111-8111-${padded(serial, 12)}`;
const base64: Format = (_, slug) => Buffer.from(slug).toString('base64');
/** `Number`, `BigInt`, `JSON.parse` and `new Date` all take it. */
const numeral: Format = (serial) => String(2000 + serial);

export const FORMATS = {
  numeral,
  'date-time': iso,
  date: (serial) => iso(serial).slice(0, 10),
  time: (serial) => `${new Date(timeOf(0) + serial * 1000).toISOString().slice(11, 19)}Z`,
  duration: (serial) => `P${serial}D`,
  uri: url,
  email,
  uuid,
  hostname,
  ipv4: (serial) => `192.0.${2 + (serial >> 8)}.${serial & 255}`,
  ipv6: (serial) => `2001:db8::${serial.toString(16)}`,
  byte: base64,
  'json-pointer': (_, slug) => `/${slug}`,
  'json-pointer-uri-fragment': (_, slug) => `#/${slug}`,
  'relative-json-pointer': (_, slug) => `0/${slug}`,
  regex: (_, slug) => slug,
  ulid: (serial) => `01${padded(serial, 24)}`,
  cuid: (serial) => `c${padded(serial, 24)}`,
  nanoid: (serial) => `n${padded(serial, 20)}`,
  e164: (serial) => `+1555${padded(serial, 7)}`,
} satisfies Record<string, Format>;

type FormatName = keyof typeof FORMATS;

const SYNONYMS: readonly (readonly [RegExp, FormatName])[] = [
  [/^(?:ur[il]|iri)\b/, 'uri'],
  [/^(?:iso-)?date-?time/, 'date-time'],
  [/^iso-time$/, 'time'],
  [/^idn-email$/, 'email'],
  [/^idn-hostname$/, 'hostname'],
  [/^guid$/, 'uuid'],
  [/^base64/, 'byte'],
  [/^(?:u?int\d*|decimal|double|float|number)$/, 'numeral'],
];

/** By the last word of a property's name. */
const HINTS: readonly (readonly [RegExp, FormatName])[] = [
  [/ at$|\b(?:time|datetime|timestamp)$|ed on$/, 'date-time'],
  [/\b(?:date|birthday|dob)$/, 'date'],
  [/\bemails?(?: address)?$/, 'email'],
  [/\b(?:ur[il]s?|href|website)$/, 'uri'],
  [/\b[ug]uid$/, 'uuid'],
];

function declaredFormatOf(parts: Parts): FormatName | undefined {
  const name =
    parts.map(({ keywords }) => keywords.format).findLast((format) => typeof format === 'string') ??
    '';
  return Object.hasOwn(FORMATS, name)
    ? (name as FormatName)
    : SYNONYMS.find(([pattern]) => pattern.test(name))?.[1];
}

export function hintedFormatOf(path: string): FormatName | undefined {
  const words = (
    path
      .replace(/(?:\[[\d*]+\])+$/, '')
      .split('.')
      .at(-1) ?? ''
  )
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replace(/[^a-z\d]+/gi, ' ');
  return HINTS.find(([pattern]) => pattern.test(words.trim().toLowerCase()))?.[1];
}

export function slugOf(path: string): string {
  return path.replace(/[^a-z\d]+/gi, '-').replace(/^-|-$/g, '') || 'value';
}

/** Texts that may fit the parts, the most readable first. */
export function* textsFor(parts: Parts, path: string, serial: number): Generator<string> {
  const [least, most] = [limitOf(parts, 'minLength'), limitOf(parts, 'maxLength')];
  const slug = slugOf(path);
  const letters = slug.replace(/[^a-z]/gi, '');
  const patterns = parts
    .map(({ keywords }) => keywords.pattern)
    .filter((each) => typeof each === 'string');
  const declared = declaredFormatOf(parts);
  const format = declared ?? hintedFormatOf(path);

  if (format) {
    const slugs = [slug, `${slug}-${serial}`, `x${serial}`];
    const shortfall = least - FORMATS[format](serial, slug).length;
    if (shortfall > 0) slugs.push(slug + 'x'.repeat(shortfall));
    yield* slugs.flatMap((each) => spellingsOf(FORMATS[format](serial, each)));
    if (declared) return;
  }

  const word = path || 'value';
  const cut = (text: string, end: string): string =>
    text.slice(0, Math.max(0, most - end.length)) + end;
  for (const text of [
    word,
    cut(word, String(serial)),
    cut(letters, serial.toString(36)),
    letters.toLowerCase(),
  ]) {
    yield text.padEnd(least, 'x');
  }
  // Where it must be very short, any letters will do.
  for (let code = 0; code < 26 * 26 && most < 4; code++) {
    yield String.fromCharCode(97 + (code % 26), 97 + Math.floor(code / 26))
      .padEnd(least, 'x')
      .slice(0, most);
  }
  for (const pattern of patterns) {
    // Without an anchor, a pattern leaves its end open.
    const template = /\$$|\.\*$/.test(pattern) ? pattern : `${pattern}.*`;
    yield* [word, `x${serial}`].map((hole) =>
      fillTemplate(template, hole, serial).padEnd(least, 'x'),
    );
    yield* Object.values(FORMATS).flatMap((make) => spellingsOf(make(serial, slug)));
  }
  const examples = parts.flatMap(({ keywords }) =>
    [keywords.examples, keywords.example, keywords.default].flat(),
  );
  yield* examples.filter((example) => typeof example === 'string');
}

/** A pattern may refuse the milliseconds or the zone of a time. */
function spellingsOf(text: string): string[] {
  return [text, text.replace('.000Z', 'Z'), text.replace(/(?:\.000)?Z$/, '')];
}

/** Reads a pattern as fixed text with holes, which is what a template type or `startsWith` gives. */
function fillTemplate(pattern: string, word: string, serial: number): string {
  return pattern.replace(
    /^\^|\$$|-\?|\(?\.[*+]\)?|\[-\+\.\\de\]\+|\\d\+|\\(\W)/g,
    (match, escaped?: string) => {
      if (['^', '$', '-?'].includes(match)) return '';
      return escaped ?? (match.includes('\\d') ? String(serial) : word);
    },
  );
}
