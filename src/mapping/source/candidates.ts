import type { Clue, Constant } from '../../compiler/protocol';
import { planOf } from '../../fixtures/make';
import { DAY } from '../../fixtures/text-formats';
import { isObject } from '../../runtime/is-object';
import { membersOf } from '../../schema/keywords';
import { prototypeOf } from '../../values/prototypes';
import { edgeChangesTo, memberChangesTo } from './allowed';
import { formatOf, holdsTime, isTimeLike } from './alternatives';
import { type Change, editing } from './change';
import { type About, aboutField, isConstant, isNear } from './clues/about';
import { SHARED_NUMBER, derivedChangesTo } from './clues/derive';
import { calendarSweep } from './clues/times';
import type { Field } from './field';
import * as guess from './guesses';
import { valueChangesTo } from './value-changes';

/** How many constants are tried on the fields that they are not near, and how many values as a record's keys. */
const MOST_TRIED_ANYWHERE = 40;
/** How far the times around now are from it. The first is far enough off that the clock does not pass it during a check. */
const OFFSETS = [600_000, -120_000, 5 * DAY, -5 * DAY, 4000 * DAY];

/** The one list, for each field, of all the values that it may be given. */
export class Candidates {
  /** The values that the mapper's code names. */
  readonly named: ReadonlySet<guess.Literal>;
  /** The constants that any field may take, the mapper's own first. */
  readonly literals: guess.Literal[];
  private readonly constants: readonly Constant[];
  private readonly clues: readonly Clue[];
  /** What may be a record's key: one that nothing else names, and the values of the fields. */
  private readonly keys: readonly guess.Literal[];
  /** For each sort of value, the first in the source. */
  private readonly shared = new Map<unknown, unknown>();
  private readonly now = Date.now();

  constructor(
    private readonly fields: readonly Field[],
    clues: readonly Clue[],
  ) {
    for (const field of fields.toReversed()) this.shared.set(sortOfValue(field), field.sample);
    this.shared.set('number', SHARED_NUMBER);
    this.shared.delete(undefined);
    this.constants = clues.filter(isConstant).flatMap(guess.asValue);
    this.clues = [...this.constants, ...clues.filter((clue) => !isConstant(clue))];
    this.named = new Set(this.constants.map(({ value }) => value));
    this.literals = [...this.named].slice(0, MOST_TRIED_ANYWHERE);
    const values = [...fields.filter(({ path }) => /id$|key$/.test(path.name)), ...fields]
      .flatMap((field) => field.values.slice(0, 2))
      .filter((value) => typeof value === 'string' || typeof value === 'number');
    this.keys = ['otherKey', ...new Set(values)].slice(0, MOST_TRIED_ANYWHERE);
  }

  about(field: Field): About {
    return aboutField(field, this.clues, this.fields);
  }

  /** @param isUnused Whether no change to the field has shown in a result, so that a huge number does no harm. */
  of(field: Field, isUnused: boolean): Change[] {
    if (field.isUnread) return edgeChangesTo(field);
    const { now } = this;
    const near = this.constants.filter((each) => isNear(each, field)).map(({ value }) => value);
    const shared = this.shared.get(sortOfValue(field));
    const aroundNow = OFFSETS.map((offset) => now + offset);
    return [
      ...valueChangesTo(field, isUnused),
      ...memberChangesTo(field),
      ...edgeChangesTo(field),
      ...guess.untypedGuessesAt(field),
      ...guess.timeGuessesAt(field, 'time', aroundNow, isUnused),
      ...(shared === undefined ? [] : [editing(field, 'shared', () => shared)]),
      ...guess.negativeGuessesAt(field),
      ...guess.constantGuessesAt(field, 'near constant', near),
      ...guess.constantGuessesAt(field, 'constant', this.literals),
      ...guess.keyGuessesAt(field, 'near constant', this.keys),
      ...derivedChangesTo(field, this.about(field), this.constants, now),
      ...(holdsTime(field.sample) ? guess.timeGuessesAt(field, 'calendar', calendarSweep()) : []),
    ];
  }

  /** Whether a key in a result may be one that a candidate has put into the source. */
  mayHaveAdded(key: string): boolean {
    const isInJson = this.clues.some((clue) => 'keys' in clue && clue.keys.includes(key));
    return isInJson || this.keys.some((each) => `${each}` === key) || this.named.has(key);
  }
}

/** Equal for two fields that can hold each other's values. Flags and members have none: they meet by chance. */
function sortOfValue({ sample, form, taken }: Field): unknown {
  if (form !== 'single' || typeof sample === 'boolean' || taken.some(membersOf)) return undefined;
  if (isObject(sample)) return prototypeOf(sample);
  if (typeof sample === 'number' && isTimeLike(sample)) return 'time';
  const format = typeof sample === 'string' ? formatOf(sample) : undefined;
  return taken.map(planOf)[0] ?? format ?? typeof sample;
}
