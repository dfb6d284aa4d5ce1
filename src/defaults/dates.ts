import type { Kind } from '../../types/options';

const DAY = 86_400_000;
const YEAR_ONE = -62_135_596_800_000;

/** Judges an instant, in milliseconds since the epoch. */
export function kindOfTime(time: number): Kind | undefined {
  if (time !== time) return 'invalid-date';
  // Year 1 is usually a local midnight, so its instant lies anywhere within a day.
  return time === 0 || (time >= YEAR_ONE - DAY && time <= YEAR_ONE + DAY) ? 'zero-date' : undefined;
}

/** Where a present-day time lands if its seconds are taken for milliseconds. */
export function isEarly1970(time: number): boolean {
  return time >= 0 && time < (31 + 28) * DAY;
}

const ZERO_YEAR = /000[01]|1969|1970|Date/;
const MYSQL_ZERO = /^0000-00-00(?:[T ]00:00(?::00(?:\.0+)?)?(?:Z|[+-]00(?::?00)?)?)?$/;
/** What WCF and early ASP.NET send. The number is UTC, whatever offset follows. */
const MICROSOFT_JSON = /^\/Date\((-?\d+)(?:[+-]\d{4})?\)\/$/;
/** Midnight on the first of January in the platforms' own formats. Each captures the year. */
const NEW_YEAR_IN_WORDS = [
  /^0?1[./]0?1[./](0001)(?: (?:12:00(?::00)?\sAM|0?0:00(?::00)?)(?: [+-]\d\d:\d\d)?)?$/, // .NET
  /^0?1[./]0?1[./](1970) (?:12:00(?::00)?\sAM|0?0:00(?::00)?)(?: \+00:00)?$/,
  /^(?:Mon|Thu), 0?1 Jan (\d{4}) 00:00:00 (?:GMT|UTC|\+0000)$/, // RFC 1123
  /^(?:Mon|Thu) Jan [0 ]1 00:00:00 (?:GMT |UTC )?(\d{4})$/, // java.util.Date, Go's UnixDate
  /^Jan 1, (\d{4}),? 12:00:00\sAM$/, // Gson
];
/** January or February with a time of day, as `toString`, `toUTCString` and `toLocaleString` print it. */
const EARLY_1970_IN_WORDS = [
  /^(?:\w+,? )?(?:\d\d? )?(?:Jan|Feb)\w*,?(?: +\d\d?,?)? (?:1970,?(?: at)? \d\d?:\d\d|\d\d:\d\d:\d\d (?:\w+ )?1970$)/,
  /^(?:0?[12][./](?:1[3-9]|[23]\d|0?[12])|(?:1[3-9]|[23]\d)[./]0?[12])[./]1970,? \d\d?:\d\d/,
];
const DATE = /(?:\+00)?(?<year>\d{4})(?:-|(?=\d{4}T))(?<month>\d\d)-?(?<day>\d\d)/;
const TIME = /(?<hour>\d\d)(?::?(?<minute>\d\d))?(?::?(?<second>\d\d(?:[.,]\d+)?))?/;
/** Go follows the offset with the zone's abbreviation. */
const ZONE = /Z|UTC|GMT|(?<sign>[+-])(?<offset>\d\d(?::?\d\d){0,2})(?: [\w+-]{3,5})?/;
/** Java's and Temporal's `[Europe/Oslo]`, and Postgres's era. */
const SUFFIX = /(?:\[[^\]]+\])*(?<bc> BC)?/;
const ISO_OR_SQL = new RegExp(
  `^${DATE.source}(?:[T ]${TIME.source}(?: ?(?:${ZONE.source}))?)?${SUFFIX.source}$`,
  'i',
);

/** Reads the fields itself: `Date.parse` would apply the machine's time zone. */
export function isZeroDateText(text: string): boolean {
  if (!ZERO_YEAR.test(text)) return false;
  if (MYSQL_ZERO.test(text)) return true;
  return kindOfTime(timeOfText(text)) === 'zero-date';
}

export function isEarly1970Text(text: string): boolean {
  return isEarly1970(timeOfText(text)) || EARLY_1970_IN_WORDS.some((format) => format.test(text));
}

function timeOfText(text: string): number {
  return Number(timeOfIso(text) ?? timeOfWords(text) ?? MICROSOFT_JSON.exec(text)?.[1]);
}

function timeOfWords(text: string): number | undefined {
  const year = NEW_YEAR_IN_WORDS.map((format) => format.exec(text)?.[1]).find(Boolean);
  return year === undefined ? undefined : timeOfIso(`${year}-01-01T00:00`);
}

function timeOfIso(text: string): number | undefined {
  const fields = ISO_OR_SQL.exec(text)?.groups;
  if (!fields) return undefined;
  const { month, day, hour, minute = 0, second = '0', sign, offset = '', bc } = fields;
  const year = bc ? 1 - Number(fields.year) : Number(fields.year);
  // With no time of day, 1970-01-01 is somebody's birthday.
  if (hour === undefined && year > 1) return undefined;

  const midnight = new Date(0).setUTCFullYear(year, Number(month) - 1, Number(day));
  const [hours = 0, minutes = 0, seconds = 0] = offset.match(/\d\d/g)?.map(Number) ?? [];
  const shift = (sign === '-' ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
  const wholeMinutes = midnight + (Number(hour ?? 0) * 3600 + Number(minute) * 60 - shift) * 1000;
  return wholeMinutes + Number(second.replace(',', '.')) * 1000;
}
