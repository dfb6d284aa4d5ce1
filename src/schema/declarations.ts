import { kindOfPrimitive } from '../defaults/kinds';
import type { Check } from '../defaults/rules';
import type { Key } from '../paths/trail';
import type { Shape } from '../values/shape';
import type { Declarations, Declared, Slot } from '../walk/plan';
import { admits } from './admits';
import {
  HIDDEN_MEMBERS,
  type Parts,
  type Schema,
  isVoid,
  lengthOf,
  namesOf,
  schemasAt,
} from './schema';
import { HAS_DEFINED_ITEMS, IS_DEFINED, isEmptyType } from './type-facts';
import { type Choice, Chooser } from './unions/choose';
import { absentFrom, demandsOf, fittest } from './unions/fit';
import { variantsOf } from './unions/variants';
import { type Sort, View, sortOf } from './view';

/** What a schema declares for the value at its root. */
export function declarationsOf(root: Schema): Place {
  return new Places().of([[[root]]]);
}

/** Equal for two lists of the same schemas. */
export const byId = (parts: Parts): string =>
  [...new Set(parts.map(({ id }) => id))].sort((a, b) => a - b).join();

const certainIn = (choices: readonly Choice[]): Parts =>
  choices.filter(({ length }) => length === 1).flat(2);
const undecidedIn = (choices: readonly Choice[]): Choice[] =>
  choices.filter(({ length }) => length > 1);

function signatureOf(choices: readonly Choice[]): string {
  const each = choices.map((choice) => [...new Set(choice.map(byId))].sort().join('|'));
  return [...new Set(each)].sort().join('&');
}

/** Hands out one object for equal choices, as the walk needs to end cycles. */
class Places {
  private readonly known = new Map<string, Place>();

  of(given: readonly Choice[]): Place {
    const distinct = given.map((choice) => [
      ...new Map(choice.map((parts) => [byId(parts), parts])).values(),
    ]);
    const certain = certainIn(distinct);
    const undecided = undecidedIn(distinct);
    const once = [...new Map(undecided.map((choice) => [signatureOf([choice]), choice])).values()];
    const signature = signatureOf([[certain], ...once]);
    const place = this.known.get(signature) ?? new Place([...new Set(certain)], once, this);
    this.known.set(signature, place);
    return place;
  }
}

/** The schemas that apply at one place in a value, before that value has picked their branches. */
class Place implements Declarations {
  readonly mayDemandNames: boolean;
  readonly isBoundToDefault: boolean;
  readonly isDefined: boolean;
  /** For the sorts of value that need no closer look. */
  private readonly bySort: Partial<Record<Sort, Settled>> = {};
  private readonly bySignature = new Map<string, Settled>();

  constructor(
    private readonly certain: Parts,
    private readonly undecided: readonly Choice[],
    private readonly places: Places,
  ) {
    const inPlace = new Set([...certain, ...undecided.flat(2)]);
    for (const { all, unions, conditions } of inPlace) {
      const outcomes = conditions.flatMap(({ met, unmet }) => [met ?? [], unmet ?? []].flat());
      for (const next of [...all, ...unions.flatMap(({ branches }) => branches), ...outcomes]) {
        inPlace.add(next);
      }
    }
    const parts = certain.flatMap((schema) => schema.parts);
    const isDefault = (value: unknown): boolean => kindOfPrimitive(value) !== undefined;
    this.isBoundToDefault = isVoid(parts) || parts.some(({ values }) => values?.every(isDefault));
    this.isDefined = certain.some(({ keywords }) => keywords[IS_DEFINED]);
    this.mayDemandNames = namesOf([...inPlace]).length > 0;
  }

  admits(value: unknown): boolean {
    const fits = (schemas: Parts): boolean =>
      variantsOf(schemas).some((variant) => admits(variant, value));
    return fits(this.certain) && this.undecided.every((choice) => choice.some(fits));
  }

  of(value: unknown, shape: Shape | undefined, { reader, rules }: Check): Settled {
    const sort = sortOf(value, shape);
    const known = this.bySort[sort];
    if (known) return known;

    const view = new View(value, reader, rules.unwrap);
    const chooser = new Chooser(view);
    const choices = [
      ...chooser.settle(this.certain),
      ...this.undecided.map((each) => chooser.narrow(each)),
    ];
    const keys = keysOwed(view, choices);
    const signature = `${sort} ${signatureOf(choices)} ${JSON.stringify(keys)}`;
    const settled =
      this.bySignature.get(signature) ?? new Settled(keys, choices, sort, this.places);
    this.bySignature.set(signature, settled);
    if (!view.wasRead) this.bySort[sort] = settled;
    return settled;
  }
}

/**
 * Of undecided branches, what all demand is owed. If that is all there and yet no branch is
 * complete, something is missing all the same, and the nearest branches say what.
 */
function keysOwed(view: View, choices: readonly Choice[]): Key[] {
  const certain = certainIn(choices);
  const owedBy = (parts: Parts): Key[] => demandsOf([...certain, ...parts], view.sort);
  const owed = choices.flatMap((choice) => {
    const [first = [], ...others] = choice.map(owedBy);
    const common = first.filter((key) => others.every((keys) => keys.includes(key)));
    if (others.length === 0 || common.some((key) => !view.at(key))) return common;
    return fittest(choice, (parts) => absentFrom(view, [...certain, ...parts]).length).flatMap(
      owedBy,
    );
  });
  return [...new Set(owed)];
}

/** A place, once a value has picked its branches. */
class Settled implements Declared {
  readonly isEmptyType: boolean;
  private readonly slots = new Map<Key, Slot>();
  private readonly names: ReadonlySet<Key>;
  private readonly tupleLength: number;
  private readonly hasPatterns: boolean;
  private other: Slot | undefined;

  constructor(
    readonly keys: readonly Key[],
    readonly choices: readonly Choice[],
    private readonly sort: Sort,
    private readonly places: Places,
  ) {
    const parts = choices.flat(2);
    this.names = new Set([
      ...namesOf(parts),
      ...parts.flatMap(({ keywords }) => (keywords[HIDDEN_MEMBERS] ?? []) as string[]),
    ]);
    this.isEmptyType = isEmptyType(parts);
    this.tupleLength = lengthOf(parts);
    this.hasPatterns = parts.some(({ patterns }) => patterns.length > 0);
  }

  at(key: Key): Slot {
    if (this.sort === 'array' && typeof key === 'number' && key >= this.tupleLength) {
      return (this.other ??= this.slotOf(key));
    }
    let slot = this.slots.get(key);
    if (slot) return slot;
    const name = this.sort === 'array' ? key : String(key);
    if (this.sort === 'array' || this.names.has(name)) {
      this.slots.set(key, (slot = this.slotOf(name)));
    }
    return slot ?? (this.hasPatterns ? this.slotOf(name) : (this.other ??= this.slotOf(name)));
  }

  private sortOfKey(key: Key, schemas: Parts): Slot['sort'] {
    const isPossible = schemas.some(({ isNever }) => !isNever);
    if (this.names.has(key)) return isPossible || schemas.length === 0 ? 'named' : 'unknown';
    if (isPossible) return 'covered';
    return this.sort === 'object' && this.keys.length > 0 ? 'unknown' : 'named';
  }

  private slotOf(key: Key): Slot {
    const certain = certainIn(this.choices);
    const undecided = undecidedIn(this.choices);
    const below = [[certain], ...undecided].map((choice) =>
      choice.map((parts) => schemasAt(parts, key)),
    );
    const requires = ({ required, keywords }: Schema): boolean =>
      typeof key === 'number' ? keywords[HAS_DEFINED_ITEMS] === true : required.includes(key);
    return {
      sort: this.sortOfKey(key, below.flat(2)),
      isOwed: this.keys.includes(key),
      isRequired: [[certain], ...undecided].some((choice) =>
        choice.every((parts) => parts.some(requires)),
      ),
      declarations: below.flat(2).length > 0 ? this.places.of(below) : undefined,
    };
  }
}

export type { Place };
