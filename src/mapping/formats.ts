// A plain `string` says nothing of its format, nor a `number` of its unit. These steps find out
// what the mapper takes them for, before it is blamed for what it makes of a word.
import { messageOf } from '../errors/message';
import { isFree, sampleOf, setTo } from './changes';
import type { Edit, Edits } from './copy';
import type { Field } from './fields';
import { type Lab, NO_EDITS, type Specimen, type Steps } from './lab';
import { type Outcome, garbledIn } from './outcome';
import { FORMATS, hintedFormatOf } from './texts';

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

interface Trial {
  readonly edits: Edits;
  readonly outcome: Outcome;
}

/** @param fields Those whose values were made up, and so may be made up differently. */
export function* findFormats(lab: Lab, specimen: Specimen, fields: readonly Field[]): Steps<Trial> {
  const search = new Search(lab, specimen, fields, yield* lab.run(specimen, NO_EDITS));
  yield* search.avoidThrowing();
  yield* search.avoidGarbling();
  return search.best;
}

class Search {
  best: Trial;
  private readonly texts: readonly Field[];

  constructor(
    private readonly lab: Lab,
    private readonly specimen: Specimen,
    private readonly fields: readonly Field[],
    outcome: Outcome,
  ) {
    this.best = { edits: NO_EDITS, outcome };
    this.texts = fields.filter((field) => isFree(field, 'string'));
  }

  /** A format that moves the throw to another place has got past one obstacle. */
  *avoidThrowing(): Steps<void> {
    const places = new Set([placeOf(this.best.outcome)]);
    for (let hasMoved = true; hasMoved && !this.best.outcome.root;) {
      hasMoved = false;
      const message = messageOf((this.best.outcome as { error: unknown }).error) ?? '';
      const isNamed = (field: Field): boolean => message.includes(String(sampleOf(field)));
      const open = this.texts.filter((field) => !this.best.edits.has(field));
      for (const field of new Set([...open.filter(isNamed), ...open.filter(isUnhinted)])) {
        for (const format of [numeral, isoDate, url]) {
          const trial = yield* this.try([field], format);
          if (places.has(placeOf(trial.outcome))) continue;
          places.add(placeOf(trial.outcome));
          [this.best, hasMoved] = [trial, true];
          break;
        }
        if (this.best.outcome.root) return;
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
        if (group.length > 0 && garbledIn(this.best.outcome.root).length > 0) {
          yield* this.adopt(group, format);
        }
      }
    }
    for (const field of this.fields.filter((each) => isFree(each, 'number'))) {
      if (!(yield* this.feedsEarlyDate(field))) continue;
      for (const format of [seconds, milliseconds]) {
        if (!this.best.edits.has(field)) yield* this.adopt([field], format);
      }
    }
  }

  /** Keeps the format on as few of the fields as it takes, if it leaves less of the result garbled. */
  private *adopt(group: readonly Field[], format: Format): Steps<void> {
    const countOf = ({ outcome }: Trial): number =>
      outcome.root ? garbledIn(outcome.root).length : Infinity;
    let [kept, trial] = [group, yield* this.try(group, format)];
    if (countOf(trial) >= countOf(this.best)) return;
    for (const field of group) {
      const fewer = kept.filter((each) => each !== field);
      const without = fewer.length > 0 ? yield* this.try(fewer, format) : this.best;
      if (countOf(without) <= countOf(trial)) [kept, trial] = [fewer, without];
    }
    this.best = trial;
  }

  /** Asked first, since a number that is a count of something must not be made huge. */
  private *feedsEarlyDate(field: Field): Steps<boolean> {
    const { root } = this.best.outcome;
    const early = garbledIn(root).filter(({ kind }) => kind === 'zero-date');
    if (!root || early.length === 0) return false;
    const { outcome } = yield* this.try([field], (serial) => 90_000 + serial);
    const moved = outcome.root ? this.lab.evidenceIn(root, outcome.root) : [];
    return moved.some(({ path }) => early.some((node) => node.path === path));
  }

  private *try(group: readonly Field[], format: Format): Steps<Trial> {
    const editOf = (field: Field): [Field, Edit] => [
      field,
      setTo(field, (_, serial) => format(this.fields.indexOf(field) * 4 + serial + 1)),
    ];
    const edits = new Map([...this.best.edits, ...group.map(editOf)]);
    return { edits, outcome: yield* this.lab.run(this.specimen, edits) };
  }
}

const isUnhinted = ({ path }: Field): boolean => !hintedFormatOf(path);

/** Where a run threw: the frames above our own. A message might only differ by the value in it. */
function placeOf(outcome: Outcome): string {
  if (outcome.root) return 'nowhere';
  const frames =
    String((outcome.error as Partial<Error> | undefined)?.stack).match(/^ +at .*/gm) ?? [];
  const own = frames.findIndex((frame) => frame.includes(__dirname));
  return frames.slice(0, own < 0 ? undefined : own).join();
}
