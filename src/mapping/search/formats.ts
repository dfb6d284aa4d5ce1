// A plain `string` says nothing of its format, nor a `number` of its unit. These steps find out
// what the mapper takes them for, before it is blamed for what it makes of a word.
import { messageOf } from '../../errors/message';
import { throwSiteOf } from '../../errors/stack';
import { FORMATS, hexId, hintedFormatOf } from '../../fixtures/text-formats';
import { differencesOf } from '../result/differences';
import { garbledIn } from '../result/node';
import { editOf, isUnconstrained } from '../source/changes';
import { type Edit, type Field, type Source } from '../source/field';
import type { Steps } from './drive';
import type { Runner } from './runner';
import type { Attempt, Search } from './search';

const SECONDS = 1_700_000_000;

/** Gives the value for a serial number that no other field or element has. */
type Format = (serial: number) => unknown;

const numeral: Format = (serial) => FORMATS.numeral(serial, '');
const isoDate: Format = (serial) => FORMATS['date-time'](serial);
const seconds = (serial: number): number => SECONDS + serial * 90_000;
const milliseconds = (serial: number): number => seconds(serial) * 1000;
const url: Format = (serial) => FORMATS.uri(serial, String(serial));
const TEXT_FORMATS: Format[] = [
  isoDate,
  numeral,
  (n) => String(seconds(n)),
  (n) => String(milliseconds(n)),
];

/** What a mapper's parser may insist on. */
const PARSED_FORMATS: Format[] = [
  numeral,
  isoDate,
  url,
  hexId,
  (serial) => FORMATS.uuid(serial, ''),
  // Seven bytes, so that it ends in `=` and is known for what it is.
  (serial) => FORMATS.byte(serial, String(serial).padStart(7, 'b')),
  (serial) =>
    `word${serial.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'.charAt(Number(digit)))}`,
  (serial) => FORMATS.email(serial, `user${serial}`),
];

/** The spellings of an amount and of a time that a mapper may write on the way back. */
const WRITTEN_FORMATS: Format[] = [
  numeral,
  ...['.25', '.5', '.125', '.0625'].map((fraction) => (n: number) => `${2000 + n}${fraction}`),
  isoDate,
  (serial) => FORMATS['date-time'](serial).replace('.000', ''),
  FORMATS.date,
];

/** Gives the best run that it finds, which may be the first. A value that the user gave stays as it is. */
export function* findFormats(
  { runner, mode }: Search,
  source: Source,
  fields: readonly Field[],
  first: Attempt,
): Steps<Attempt> {
  // Once the mapper has looked inside a stand-in, the check is going to be refused anyway.
  if (runner.sources.standIns.lookedInside.size > 0) return first;
  const search = new FormatSearch(
    runner,
    source,
    fields.filter(({ isGiven }) => !isGiven),
    first,
  );
  search.best = (yield* search.avoidThrowing(first)) ?? first;
  yield* search.avoidGarbling();
  if (mode === 'round trip') yield* search.preferWhatComesBack();
  return search.best;
}

class FormatSearch {
  private readonly texts: readonly Field[];
  /** For each place from which the mapper has thrown, the fewest lines that its message has had. */
  private readonly places = new Map<string, number>();

  constructor(
    private readonly runner: Runner,
    private readonly source: Source,
    private readonly fields: readonly Field[],
    public best: Attempt,
  ) {
    this.texts = fields.filter((field) => isUnconstrained(field, 'string'));
  }

  /**
   * Tries formats until the mapper gets further, and goes on from there. That may be a dead end, as when
   * a wrong format only fails later in the same parser, and then the next is tried.
   * @param last The field that has brought it this far. Those after it are the likeliest to be next.
   */
  *avoidThrowing(from: Attempt, last?: Field): Steps<Attempt | undefined> {
    const { outcome } = from;
    if (outcome.result) return from;
    const message = messageOf(outcome.error) ?? '';
    // A validator throws from one place, and has less to say for each field that is right.
    const [place, lines] = [throwSiteOf(outcome.error), message.split(/[\n;]/).length];
    if ((this.places.get(place) ?? Infinity) <= lines) return undefined;
    this.places.set(place, lines);

    const start = this.texts.findIndex((field) => field === last) + 1;
    const open = [...this.texts.slice(start), ...this.texts.slice(0, start)].filter(
      (field) => !from.edits.has(field.path),
    );
    const isNamed = (field: Field): boolean =>
      [field.sample, `"${String(field.key)}"`].some((text) => message.includes(String(text)));
    const unhinted = open.filter(isUnhinted);
    const singles = [...new Set([...open.filter(isNamed), ...unhinted])].map((field) => [field]);
    // A loop throws from one place for all its fields, so they are tried together as well.
    for (const group of [...singles, ...(unhinted.length > 1 ? [unhinted] : [])]) {
      for (const format of PARSED_FORMATS) {
        const found = yield* this.avoidThrowing(yield* this.try(group, format, from), group[0]);
        if (found) return found;
      }
    }
    return undefined;
  }

  *avoidGarbling(): Steps<void> {
    if (garbledIn(this.best.outcome.result).length === 0) return;
    for (const format of TEXT_FORMATS) {
      const open = this.texts.filter((field) => !this.best.edits.has(field.path));
      const unhinted = open.filter(isUnhinted);
      // A name that hints at a format is seldom wrong, so those are only overruled one by one.
      const hinted = open.filter((field) => !unhinted.includes(field));
      for (const group of [unhinted, ...hinted.map((field) => [field])]) {
        if (group.length > 0 && garbledIn(this.best.outcome.result).length > 0) {
          yield* this.adopt(group, format);
        }
      }
    }
    for (const field of this.fields.filter(
      (each) => isUnconstrained(each, 'number') || isUnconstrained(each, 'bigint'),
    )) {
      if (!(yield* this.feedsEarlyDate(field))) continue;
      for (const format of [seconds, milliseconds]) {
        if (!this.best.edits.has(field.path)) yield* this.adopt([field], format);
      }
    }
  }

  /** A parser takes many formats, and a round trip gives back one: a price as "20.25", and not as "20". */
  *preferWhatComesBack(): Steps<void> {
    const comesBack = ({ outcome }: Attempt, field: Field): boolean =>
      outcome.result !== undefined && !outcome.mismatches.some(({ path }) => path === field.path);
    for (const field of this.texts.filter(({ path }) => this.best.edits.has(path))) {
      for (const format of WRITTEN_FORMATS) {
        if (comesBack(this.best, field)) break;
        const attempt = yield* this.try([field], format);
        if (comesBack(attempt, field)) this.best = attempt;
      }
    }
  }

  /** If the format leaves less of the result garbled, keeps it on the fields that need it. */
  private *adopt(group: readonly Field[], format: Format): Steps<void> {
    const countOf = ({ outcome }: Attempt): number =>
      outcome.result ? garbledIn(outcome.result).length : Infinity;
    let [kept, attempt] = [group, yield* this.try(group, format)];
    if (countOf(attempt) >= countOf(this.best)) return;
    for (const field of group) {
      const fewer = kept.filter((each) => each !== field);
      const without = fewer.length > 0 ? yield* this.try(fewer, format) : this.best;
      if (countOf(without) <= countOf(attempt)) [kept, attempt] = [fewer, without];
    }
    this.best = attempt;
  }

  /** Whether the number becomes a date in 1970. Any other must not be made huge: it may be a count. */
  private *feedsEarlyDate(field: Field): Steps<boolean> {
    const { result } = this.best.outcome;
    const early = garbledIn(result).filter(({ kind }) => kind === 'zero-date');
    if (!result || early.length === 0) return false;
    const { outcome } = yield* this.try([field], (serial) => 90_000 + serial);
    const moved = outcome.result ? differencesOf(result, outcome.result) : [];
    return moved.some(({ path }) => early.some((node) => node.path === path));
  }

  private *try(group: readonly Field[], format: Format, from = this.best): Steps<Attempt> {
    const editFor = (field: Field): [Field['path'], Edit] => [
      field.path,
      editOf(field, (value, serial) => {
        const made = format(this.fields.indexOf(field) * 4 + serial + 1);
        return typeof value === 'bigint' ? BigInt(made as number) : made;
      }),
    ];
    const edits = new Map([...from.edits, ...group.map(editFor)]);
    return { edits, outcome: yield* this.runner.run(this.source, edits) };
  }
}

const isUnhinted = ({ path }: Field): boolean => !hintedFormatOf(path.text);
