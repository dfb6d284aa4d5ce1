import type { Constant } from '../../compiler/protocol';
import { type Change, edgeChangesTo, lengthChangesTo, memberChangesTo } from './changes';
import type { Copier } from './copier';
import { type Field, type Source, fieldsOf } from './field';
import {
  constantGuessesAt,
  keyGuessesAt,
  negativeGuessesAt,
  sharedGuessAt,
  sortOfValue,
  timeGuessesAt,
  untypedGuessesAt,
} from './guesses';
import { valueChangesTo } from './value-changes';

/** Of the constants that are not near a field, and of the values that may be a record's key. */
const MOST_TRIED_ANYWHERE = 40;

/** The one list, for each field, of all the values that it may be given. */
export class Candidates {
  /** The constants that any field may take, the mapper's own first. */
  readonly literals: readonly Constant['value'][];
  /** What may be a record's key: one that nothing else names, and the values of the fields. */
  private readonly keys: readonly Constant['value'][];
  /** For each sort of value, the first in the source. */
  private readonly shared = new Map<unknown, unknown>();
  private readonly lists = [new Map<Field, Change[]>(), new Map<Field, Change[]>()] as const;
  private readonly now = Date.now();

  constructor(
    source: Source,
    private readonly constants: readonly Constant[],
    private readonly copier: Copier,
  ) {
    const fields = fieldsOf(source);
    for (const field of fields.toReversed()) this.shared.set(sortOfValue(field), field.sample);
    // Numbers share a small one, which lies inside most ranges.
    this.shared.set('number', 7).delete(undefined);
    this.literals = [...new Set(constants.map(({ value }) => value))].slice(0, MOST_TRIED_ANYWHERE);
    const values = fields
      .toSorted(
        (a, b) => Number(/id$|key$/.test(b.path.name)) - Number(/id$|key$/.test(a.path.name)),
      )
      .flatMap((field) => field.values.slice(0, 2))
      .filter((value) => typeof value === 'string' || typeof value === 'number');
    this.keys = ['otherKey', ...new Set(values)].slice(0, MOST_TRIED_ANYWHERE);
  }

  /** @param isUnused Whether no change to the field has shown in a result, so that a huge number does no harm. */
  of(field: Field, isUnused: boolean): readonly Change[] {
    const lists = this.lists[isUnused ? 1 : 0];
    let list = lists.get(field);
    if (!list) lists.set(field, (list = this.listFor(field, isUnused)));
    return list;
  }

  private listFor(field: Field, isUnused: boolean): Change[] {
    const edges = edgeChangesTo(field, this.copier);
    if (field.isUnread) return edges;
    const { name } = field.path;
    // In `trunc(tracks[0].rate / 1000)`, the number says nothing of the list's length.
    const isAbout = ({ value, near }: Constant): boolean =>
      near.includes(name) &&
      (typeof value === 'string' ||
        !Array.isArray(field.sample) ||
        near.some((each) => /^(?:length|size)$/.test(each)));
    const near = this.constants.filter(isAbout).map(({ value }) => value);
    const shared = this.shared.get(sortOfValue(field));
    return [
      ...valueChangesTo(field, isUnused),
      // A longer list shows a test such as `tags.length > 3`.
      ...(Array.isArray(field.sample) && field.sample.length < 10
        ? lengthChangesTo(field, 'value', 6 * field.sample.length)
        : []),
      ...memberChangesTo(field),
      ...edges,
      ...untypedGuessesAt(field),
      ...timeGuessesAt(field, this.now, isUnused),
      ...(shared === undefined ? [] : [sharedGuessAt(field, shared)]),
      ...negativeGuessesAt(field),
      ...constantGuessesAt(field, 'near constant', near),
      ...constantGuessesAt(field, 'constant', this.literals),
      ...keyGuessesAt(field, 'near constant', this.keys),
    ];
  }

  /** Whether a key in a result may be one that a candidate has put into the source. */
  mayHaveAdded(key: string): boolean {
    return this.keys.some((each) => `${each}` === key) || this.isNamed(key);
  }

  /** Whether the mapper's code names this value. */
  isNamed(value: unknown): boolean {
    return this.constants.some((each) => each.value === value);
  }
}
