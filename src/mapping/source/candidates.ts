import type { Constant } from '../../compiler/protocol';
import { planOf } from '../../fixtures/make';
import { DAY } from '../../fixtures/text-formats';
import { isObject } from '../../runtime/is-object';
import { membersOf } from '../../schema/keywords';
import { prototypeOf } from '../../values/prototypes';
import { edgeChangesTo, memberChangesTo } from './allowed';
import { formatOf, isTimeLike } from './alternatives';
import { type Change, editing } from './change';
import type { Field } from './field';
import * as guess from './guesses';
import { valueChangesTo } from './value-changes';

/** Of the constants that are not near a field, and of the values that may be a record's key. */
const MOST_TRIED_ANYWHERE = 40;
/** From now. The first is far enough off that the clock does not pass it during a check. */
const OFFSETS = [600_000, -120_000, 5 * DAY, -5 * DAY, 4000 * DAY];

/** The one list, for each field, of all the values that it may be given. */
export class Candidates {
  /** The values that the mapper's code names. */
  readonly named: ReadonlySet<guess.Literal>;
  /** The constants that any field may take, the mapper's own first. */
  readonly literals: guess.Literal[];
  private readonly constants: readonly Constant[];
  /** What may be a record's key: one that nothing else names, and the values of the fields. */
  private readonly keys: readonly guess.Literal[];
  /** For each sort of value, the first in the source. */
  private readonly shared = new Map<unknown, unknown>();
  private readonly times = OFFSETS.map((offset) => new Date(Date.now() + offset).toISOString());

  constructor(fields: readonly Field[], constants: readonly Constant[]) {
    for (const field of fields.toReversed()) this.shared.set(sortOfValue(field), field.sample);
    // Numbers share a small one, which lies inside most ranges.
    this.shared.set('number', 7).delete(undefined);
    this.constants = constants.flatMap(guess.asValue);
    this.named = new Set(this.constants.map(({ value }) => value));
    this.literals = [...this.named].slice(0, MOST_TRIED_ANYWHERE);
    const values = [...fields.filter(({ path }) => /id$|key$/.test(path.name)), ...fields]
      .flatMap((field) => field.values.slice(0, 2))
      .filter((value) => typeof value === 'string' || typeof value === 'number');
    this.keys = ['otherKey', ...new Set(values)].slice(0, MOST_TRIED_ANYWHERE);
  }

  /** @param isUnused Whether no change to the field has shown in a result, so that a huge number does no harm. */
  of(field: Field, isUnused: boolean): Change[] {
    if (field.isUnread) return edgeChangesTo(field);
    const near = this.constants.filter((each) => isAbout(each, field)).map(({ value }) => value);
    const shared = this.shared.get(sortOfValue(field));
    return [
      ...valueChangesTo(field, isUnused),
      ...memberChangesTo(field),
      ...edgeChangesTo(field),
      ...guess.untypedGuessesAt(field),
      ...guess.timeGuessesAt(field, this.times, isUnused),
      ...(shared === undefined ? [] : [editing(field, 'shared', () => shared)]),
      ...guess.negativeGuessesAt(field),
      ...guess.constantGuessesAt(field, 'near constant', near),
      ...guess.constantGuessesAt(field, 'constant', this.literals),
      ...guess.keyGuessesAt(field, 'near constant', this.keys),
    ];
  }

  /** Whether a key in a result may be one that a candidate has put into the source. */
  mayHaveAdded(key: string): boolean {
    return this.keys.some((each) => `${each}` === key) || this.named.has(key);
  }
}

/** In `trunc(tracks[0].rate / 1000)`, the number says nothing of the list's length. */
function isAbout({ value, near }: Constant, { path, sample }: Field): boolean {
  const isLength = typeof value === 'number' && Array.isArray(sample);
  return near.includes(path.name) && (!isLength || near.some((at) => /^(length|size)$/.test(at)));
}

/** Equal for two fields that can hold each other's values. Flags and members have none: they meet by chance. */
function sortOfValue({ sample, form, taken }: Field): unknown {
  if (form !== 'single' || typeof sample === 'boolean' || taken.some(membersOf)) return undefined;
  if (isObject(sample)) return prototypeOf(sample);
  if (typeof sample === 'number' && isTimeLike(sample)) return 'time';
  const format = typeof sample === 'string' ? formatOf(sample) : undefined;
  return taken.map(planOf)[0] ?? format ?? typeof sample;
}
