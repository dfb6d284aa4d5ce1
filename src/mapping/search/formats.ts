// A plain `string` says nothing of its format, nor a `number` of its unit. These steps find out
// what the mapper takes them for, before it is blamed for what it makes of a word.
import { messageOf } from '../../errors/message';
import { throwSiteOf } from '../../errors/stack';
import { FORMATS, hexId, hintedFormatOf } from '../../fixtures/text-formats';
import { garbledIn } from '../result/node';
import { isUnconstrained } from '../source/allowed';
import { type Change, editing } from '../source/change';
import type { Field } from '../source/field';
import type { Run, Steps } from './run';
import type { Search } from './search';

/** Gives the value for a serial number that no other field or element has. */
type Format = (serial: number) => unknown;

const numeral: Format = (n) => FORMATS.numeral(n, '');
const isoDate = FORMATS['date-time'];
const seconds = (n: number): number => 1_700_000_000 + n * 90_000;
const milliseconds = (n: number): number => seconds(n) * 1000;
const aDayOn: Format = (n) => 90_000 + n;
const TEXTS: Format[] = [isoDate, numeral, (n) => `${seconds(n)}`, (n) => `${milliseconds(n)}`];

/** What a mapper's parser may insist on. */
const PARSED: Format[] = [
  numeral,
  isoDate,
  (n) => FORMATS.uri(n, String(n)),
  hexId,
  (n) => FORMATS.uuid(n, ''),
  // Seven bytes, so that it ends in `=` and is known for what it is.
  (n) => FORMATS.byte(n, String(n).padStart(7, 'b')),
  (n) => `word${n.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'.charAt(Number(digit)))}`,
  (n) => FORMATS.email(n, `user${n}`),
];

/** The spellings of an amount and of a time that a mapper may write on the way back. */
const WRITTEN: Format[] = [
  ...['', '.25', '.5', '.125', '.0625'].map((fraction) => (n: number) => `${2000 + n}${fraction}`),
  isoDate,
  (n) => isoDate(n).replace('.000', ''),
  FORMATS.date,
];

const isUnhinted = ({ path }: Field): boolean => !hintedFormatOf(path.text);
const isChangedIn = ({ changes }: Run, field: Field): boolean =>
  changes.some((each) => each.field === field);
const garbledCountOf = ({ result }: Run): number => (result ? garbledIn(result).length : Infinity);

/** The formats for these fields that make the best of a run. A value that the user gave stays as it is. */
export function* findFormats(search: Search, first: Run, all: readonly Field[]): Steps<Change[]> {
  const { runner, mode } = search;
  // Once the mapper has looked inside a stand-in, the check is going to be refused anyway.
  if (garbledCountOf(first) === 0 || runner.sources.standIns.lookedInside.size > 0) return [];
  const fields = all.filter(({ isGiven, path }) => !isGiven && !first.source.parsed.has(path));
  const texts = fields.filter((each) => typeof each.sample === 'string' && isUnconstrained(each));
  /** For each place from which the mapper has thrown, the fewest lines that its message has had. */
  const places = new Map<string, number>();

  const changesTo = (group: readonly Field[], format: Format): Change[] =>
    group.map((field) =>
      editing(field, 'value', (value, serial) => {
        const made = format(fields.indexOf(field) * 4 + serial + 1);
        return typeof value === 'bigint' ? BigInt(made as number) : made;
      }),
    );

  /**
   * Tries formats until the mapper gets further, and goes on from there. That may be a dead end, as when
   * a wrong format only fails later in the same parser, and then the next is tried.
   */
  function* withoutThrow(run: Run): Steps<Run | undefined> {
    if (run.result) return run;
    const message = messageOf(run.error) ?? '';
    // A validator throws from one place, and has less to say for each field that is right.
    const place = throwSiteOf(run.error);
    const lines = message.split(/[\n;]/).length;
    if ((places.get(place) ?? Infinity) <= lines) return undefined;
    places.set(place, lines);

    // The fields after the one that has brought it this far are the likeliest to be next.
    const start = texts.findIndex((field) => field === run.changes.at(-1)?.field) + 1;
    const inTurn = [...texts.slice(start), ...texts.slice(0, start)];
    const open = inTurn.filter((field) => !isChangedIn(run, field));
    const isNamed = ({ sample, path }: Field): boolean =>
      message.includes(sample as string) || message.includes(`"${path.key}"`);
    const unhinted = open.filter(isUnhinted);
    const singles = [...new Set([...open.filter(isNamed), ...unhinted])].map((field) => [field]);
    // A loop throws from one place for all its fields, so they are tried together as well.
    for (const group of unhinted.length > 1 ? [...singles, unhinted] : singles) {
      for (const format of PARSED) {
        const found = yield* withoutThrow(yield* runner.run(run, changesTo(group, format)));
        if (found) return found;
      }
    }
    return undefined;
  }

  /** If the format leaves less of the result garbled, keeps it on the fields that need it. */
  function* lessGarbled(from: Run, group: readonly Field[], format: Format): Steps<Run> {
    let kept = changesTo(group, format).filter(({ field }) => !isChangedIn(from, field));
    let best = kept.length > 0 && garbledCountOf(from) > 0 ? yield* runner.run(from, kept) : from;
    if (garbledCountOf(best) >= garbledCountOf(from)) return from;
    for (const change of kept) {
      const fewer = kept.filter((each) => each !== change);
      const run = fewer.length > 0 ? yield* runner.run(from, fewer) : from;
      if (garbledCountOf(run) <= garbledCountOf(best)) [kept, best] = [fewer, run];
    }
    return best;
  }

  let best = yield* withoutThrow(first);
  if (!best) return [];
  // A name that hints at a format is seldom wrong, so those are only overruled one by one.
  const hinted = texts.filter((field) => !isUnhinted(field));
  for (const format of TEXTS) {
    best = yield* lessGarbled(best, texts.filter(isUnhinted), format);
    for (const field of hinted) best = yield* lessGarbled(best, [field], format);
  }

  // Only a number that becomes a date in 1970 is made huge. Any other may be a count.
  for (const field of fields) {
    const early = garbledIn(best.result).filter(({ kind }) => kind === 'zero-date');
    const isNumber = typeof field.sample === 'number' || typeof field.sample === 'bigint';
    if (!best.result || early.length === 0 || !isNumber || !isUnconstrained(field)) continue;
    const later = yield* runner.run(best, changesTo([field], aDayOn));
    const moved = search.differences(best, later).map(({ path }) => path);
    if (!early.some(({ path }) => moved.includes(path))) continue;
    for (const format of [seconds, milliseconds]) best = yield* lessGarbled(best, [field], format);
  }

  // A parser takes many formats, and a round trip gives back one: a price as "20.25", and not as "20".
  const formats = best.changes.slice(first.changes.length);
  for (const { field } of mode.endsWith('round trip') ? [...formats] : []) {
    const others = texts.includes(field) ? WRITTEN.map((format) => changesTo([field], format)) : [];
    for (const changes of [[], ...others]) {
      const run = yield* runner.runAndInspect(first, [...formats, ...changes]);
      if (!run.result || run.mismatches?.some(({ path }) => path === field.path)) continue;
      formats.push(...changes);
      break;
    }
  }
  return formats;
}
