// A plain `string` says nothing of its format, nor a `number` of its unit. These steps find out
// what the mapper takes them for, before it is blamed for what it makes of a word.
import { messageOf } from '../../errors/message';
import { FORMATS, hintedFormatOf } from '../../fixtures/text-formats';
import { garbledIn } from '../result/node';
import { editOf, isUnconstrained } from '../source/changes';
import {
  type Edit,
  type Edits,
  type Field,
  NO_EDITS,
  type Source,
  sampleOf,
} from '../source/field';
import type { MapperRunner, Outcome } from './runner';
import type { Steps } from './steps';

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

interface Attempt {
  readonly edits: Edits;
  readonly outcome: Outcome;
}

/** @param fields Those whose values were made up, and so may be made up differently. */
export function* findFormats(
  runner: MapperRunner,
  source: Source,
  fields: readonly Field[],
): Steps<Attempt> {
  const search = new Search(runner, source, fields, yield* runner.run(source, NO_EDITS));
  yield* search.avoidThrowing();
  yield* search.avoidGarbling();
  return search.best;
}

class Search {
  best: Attempt;
  private readonly texts: readonly Field[];

  constructor(
    private readonly runner: MapperRunner,
    private readonly source: Source,
    private readonly fields: readonly Field[],
    outcome: Outcome,
  ) {
    this.best = { edits: NO_EDITS, outcome };
    this.texts = fields.filter((field) => isUnconstrained(field, 'string'));
  }

  /** If a format makes the mapper throw from another line, it has got further, and the format is kept. */
  *avoidThrowing(): Steps<void> {
    const places = new Set([placeOf(this.best.outcome)]);
    for (let hasMoved = true; hasMoved && !this.best.outcome.result;) {
      hasMoved = false;
      const message = messageOf((this.best.outcome as { error: unknown }).error) ?? '';
      const isNamed = (field: Field): boolean => message.includes(String(sampleOf(field)));
      const open = this.texts.filter((field) => !this.best.edits.has(field));
      for (const field of new Set([...open.filter(isNamed), ...open.filter(isUnhinted)])) {
        for (const format of [numeral, isoDate, url]) {
          const attempt = yield* this.try([field], format);
          if (places.has(placeOf(attempt.outcome))) continue;
          places.add(placeOf(attempt.outcome));
          [this.best, hasMoved] = [attempt, true];
          break;
        }
        if (this.best.outcome.result) return;
      }
    }
  }

  *avoidGarbling(): Steps<void> {
    for (const format of TEXT_FORMATS) {
      const open = this.texts.filter((field) => !this.best.edits.has(field));
      const unhinted = open.filter(isUnhinted);
      // A name that hints at a format is seldom wrong, so those are only overruled one by one.
      const hinted = open.filter((field) => !unhinted.includes(field));
      for (const group of [unhinted, ...hinted.map((field) => [field])]) {
        if (group.length > 0 && garbledIn(this.best.outcome.result).length > 0) {
          yield* this.adopt(group, format);
        }
      }
    }
    for (const field of this.fields.filter((each) => isUnconstrained(each, 'number'))) {
      if (!(yield* this.feedsEarlyDate(field))) continue;
      for (const format of [seconds, milliseconds]) {
        if (!this.best.edits.has(field)) yield* this.adopt([field], format);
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
    const moved = outcome.result ? this.runner.evidenceIn(result, outcome.result) : [];
    return moved.some(({ path }) => early.some((node) => node.path === path));
  }

  private *try(group: readonly Field[], format: Format): Steps<Attempt> {
    const editFor = (field: Field): [Field, Edit] => [
      field,
      editOf(field, (_, serial) => format(this.fields.indexOf(field) * 4 + serial + 1)),
    ];
    const edits = new Map([...this.best.edits, ...group.map(editFor)]);
    return { edits, outcome: yield* this.runner.run(this.source, edits) };
  }
}

const isUnhinted = ({ path }: Field): boolean => !hintedFormatOf(path);

/** Where a run threw: the frames above our own. A message might only differ by the value in it. */
function placeOf(outcome: Outcome): string {
  if (outcome.result) return 'nowhere';
  const frames =
    String((outcome.error as Partial<Error> | undefined)?.stack).match(/^ +at .*/gm) ?? [];
  const own = frames.findIndex((frame) => frame.includes('/dist/deferred.js:'));
  return frames.slice(0, own < 0 ? undefined : own).join();
}
