import { planOf } from '../../fixtures/make';
import { isRelation, nestsObjects } from '../../fixtures/recursion';
import { EVERY } from '../../paths/parse';
import { ELEMENTS, type Path, VALUES } from '../../paths/path';
import type { Key } from '../../paths/trail';
import { getOrInsert } from '../../runtime/get-or-insert';
import { isObject } from '../../runtime/is-object';
import { backingFieldsIn } from '../../schema/keywords';
import { type Parts, lengthOf, namesOf, schemasAt } from '../../schema/schema';
import { isEmptyType } from '../../schema/type-facts';
import { variantTakenBy } from '../../schema/unions/taken';
import { type Variant, perVariant, variantsOf } from '../../schema/unions/variants';
import { backingFieldsOf } from '../../values/getters';
import { prototypeOf } from '../../values/prototypes';
import type { Copier } from './copier';
import type { Field } from './field';
import { MOST_FIELDS, type Relations, TooManyFields } from './relations';
import type { Selection } from './selection';
import type { StandIns } from './stand-ins';

/** Where a field stands, and what the options say of that place. */
interface FieldPlace {
  readonly path: Path;
  readonly drops: Selection;
  readonly skip: Selection;
  /** The paths of `skip` that excuse a finding. */
  readonly named: Selection;
}

/** One of a mapper's parameters. */
export interface Parameter extends FieldPlace {
  readonly schemas: Parts;
  /** The schema from which it was filled, be it here or by `filled`. */
  readonly document: object | undefined;
  /** Whether it may be `undefined`. Only a later parameter is ever left out. */
  readonly isOptional: boolean;
  /** The values that the user gave for it. */
  readonly given: ReadonlySet<unknown>;
  /** Whether what stands at a path was left to us, so that it may be filled if it is empty. */
  readonly isOurs: (path: Path) => boolean;
}

/** A field's values, while they are collected from its parent's objects. */
interface Draft extends Pick<Field, 'isOptional' | 'isExtra'> {
  readonly values: unknown[];
  readonly schemas: Parts;
}

type Drafts = Map<Field['key'], Draft>;
type Tools = Readonly<{ copier: Copier; relations: Relations; standIns: StandIns }>;

/** Finds the fields of one argument. */
export function layOut(value: unknown, parameter: Parameter, tools: Tools): Field {
  const { copier, relations, standIns } = tools;
  const getters = new Map<Path, Path>();
  let count = 0;

  const build = (draft: Draft, place: FieldPlace, key: Field['key'], parent?: Field): Field => {
    const { path, drops, skip, named } = place;
    if (++count > MOST_FIELDS) throw new TooManyFields(path);
    const { values, schemas, isOptional } = draft;
    const sample = values.find((each) => each !== null && each !== undefined);
    const variants = variantsOf(schemas);
    const objects = new Set(values.filter((each) => isObject(each) && !isAbove(parent, each)));
    const taken = new Set<Variant>();
    const drafts: Drafts = new Map();
    for (const each of new Set(values)) {
      const variant = variantTakenBy(each, variantsOfClass(each, variants), copier.reader);
      if (variant) taken.add(variant);
      if (objects.has(each)) collect(drafts, each as object, variant ?? [], copier);
    }

    const recipe = objects.has(sample) ? copier.recipeOf(sample) : undefined;
    const isSingle = !isObject(sample) || (objects.has(sample) && !recipe);
    const isEmpty = sample === undefined || (recipe !== undefined && drafts.size === 0);
    const leadsOn = isEmpty
      ? schemas.some((each) => nestsObjects(each)) && parameter.isOurs(path)
      : objects.size > 0 && !isSingle && schemas.some(isRelation);
    const mayBeUnread = leadsOn && typeof key === 'string' && parent !== undefined;
    const isNamed = mayBeUnread && [drops, skip, named].some((each) => each.leadsOn);
    if (isNamed) relations.open.set(path, 'named');
    const isBacking = (): boolean => [...getters.keys()].some((it) => it.parent?.isWithin(path));
    const isUnread = mayBeUnread && !relations.open.has(path) && !isBacking();
    const field: Field = {
      path,
      key,
      parent,
      children: new Map(),
      values,
      sample,
      recipe,
      objects,
      variants,
      taken: [...taken],
      form: isEmpty ? 'empty' : isSingle ? 'single' : 'container',
      isOptional,
      isExtra: draft.isExtra || parent?.isExtra === true,
      // `owner.**` takes all that is in a relation, which then is all that there is to it.
      isInDrops: drops.isSelected || (isUnread && drops.below(EVERY).isSelected),
      isGiven: parameter.given.has(sample),
      isUnread,
      getter: getters.get(path) ?? parent?.getter?.below(path.last),
      watchMembers: standIns.watcherFor([...taken]),
      skip: skip.patterns,
    };
    if (isUnread || drafts.size === 0) return field;

    const isList = [...objects].some((each) => copier.recipeOf(each)?.form === 'list');
    // A plain object that stands for an instance has no getters, but its type tells of them.
    const ofType = field.taken.flatMap((variant) => [...backingFieldsIn(variant)]);
    const backing = new Map([...ofType, ...backingFieldsOf(sample ?? {})]);
    for (const [name, keys] of backing) {
      const backingPath = keys.reduce((outer, each) => outer.below(each), path);
      if (drafts.has(name)) getters.set(backingPath, path.below(name));
    }
    for (const [key, inner] of drafts) {
      const below: FieldPlace = {
        path: path.below(key === EVERY ? (isList ? ELEMENTS : VALUES) : key),
        drops: drops.below(key, backing),
        skip: skip.below(key, backing),
        named: named.below(key, backing),
      };
      if (!below.skip.isSelected) field.children.set(key, build(inner, below, key, field));
    }
    return field;
  };

  return build({ ...parameter, values: [value], isExtra: false }, parameter, '');
}

/** Two classes may look alike, as when each keeps its data in `props`. An instance that we made still tells its own. */
function variantsOfClass(value: unknown, variants: readonly Variant[]): readonly Variant[] {
  if (variants.length < 2 || !isObject(value)) return variants;
  const own = variants.filter((variant) => {
    const plan = planOf(variant);
    return plan?.is === 'instance' && plan.prototype === prototypeOf(value);
  });
  return own.length > 0 ? own : variants;
}

const isAbove = (field: Field | undefined, value: unknown): boolean =>
  field !== undefined && (field.objects.has(value) || isAbove(field.parent, value));

const keysOf = perVariant((variant) => ({
  names: new Set(namesOf(variant)),
  required: new Set(variant.flatMap(({ required }) => required)),
}));

/** Adds one object's properties to the drafts of its field's children. */
function collect(drafts: Drafts, object: object, variant: Variant, copier: Copier): void {
  const { form, entries = [] } = copier.recipeOf(object) ?? {};
  const isRecord = form === 'record';
  const { names, required } = keysOf(variant);
  const isClosed = (names.size > 0 || isEmptyType(variant)) && copier.reader.hasNoClass(object);

  const draftOf = (key: Key): Draft => {
    const schemas = schemasAt(variant, form === 'list' ? key : String(key));
    const isCovered = schemas.some(({ isNever }) => !isNever);
    const isNamed = form === 'list' ? Number(key) < lengthOf(variant) : names.has(String(key));
    const isUnknown = isRecord && !isNamed && !isCovered;
    const slot = isNamed || isUnknown ? key : EVERY;
    const isOptional = isRecord && isNamed && !required.has(String(key));
    const isExtra = isUnknown && isClosed;
    return getOrInsert(drafts, slot, () => ({ values: [], schemas, isOptional, isExtra }));
  };

  for (const [key, it] of entries) if (typeof it !== 'function') draftOf(key).values.push(it);
  // A property that is left out is a field too. A class's getter is none: it follows from the others.
  for (const name of isRecord ? names : []) if (!(name in object)) draftOf(name);
}
