import { Misuse } from '../../errors/misuse';
import { EVERY } from '../../paths/parse';
import { appendEvery, appendKey, shorten } from '../../paths/print';
import type { Key } from '../../paths/trail';
import { isObject } from '../../runtime/is-object';
import { typeOf } from '../../schema/keywords';
import { type Parts, isVoid, lengthOf, namesOf, schemasAt } from '../../schema/schema';
import { isEmptyType } from '../../schema/type-facts';
import { fittestFor } from '../../schema/unions/fit';
import { type Variant, perVariant, variantsOf } from '../../schema/unions/variants';
import { isValid } from '../../schema/validate';
import { View } from '../../schema/view';
import { plainGettersOf } from '../../values/getters';
import type { Reader } from '../../values/reader';
import type { Copier } from './copier';
import type { Field, Source } from './field';
import type { Selection } from './selection';
import type { StandIns } from './stand-ins';

const MOST_FIELDS = 5000;

/** What it takes to find the fields of a mapper's sources. */
export interface SourceSettings {
  readonly schemas: Parts;
  readonly copier: Copier;
  readonly drops: Selection;
  readonly skip: Selection;
  readonly standIns: StandIns;
}

/** A field's values, while they are collected from its parent's objects. */
interface Draft extends Pick<Field, 'isOptional' | 'isExtra'> {
  readonly values: unknown[];
  readonly schemas: Parts;
}

type Drafts = Map<Field['key'], Draft>;
type Place = Pick<Field, 'path' | 'key' | 'parent'> & Pick<SourceSettings, 'drops' | 'skip'>;

/** Finds the fields of a value. */
export function layOut(value: unknown, { schemas, copier, drops, skip }: SourceSettings): Source {
  const { reader } = copier;
  let count = 0;

  const build = (draft: Draft, { path, key, parent, drops, skip }: Place): Field => {
    if (++count > MOST_FIELDS) {
      throw new Misuse(
        `the source has more than 5,000 fields, as at ${shorten(path)}. Leave some out with skip`,
      );
    }
    const { values, isOptional } = draft;
    const variants = variantsOf(draft.schemas);
    const objects = new Set(values.filter((each) => isObject(each) && !isAbove(parent, each)));
    const variantOf = new Map(values.map((each) => [each, variantTakenBy(each, variants, reader)]));
    const field: Field = {
      path,
      key,
      parent,
      children: new Map(),
      values,
      objects,
      variants,
      taken: [...new Set(variantOf.values())].filter((variant) => variant !== undefined),
      isOptional,
      isExtra: draft.isExtra || parent?.isExtra === true,
      isInDrops: drops.isSelected,
      skip: skip.patterns,
    };

    if (objects.size === 0) return field;

    const drafts: Drafts = new Map();
    for (const object of objects) {
      collect(drafts, object as object, variantOf.get(object) ?? [], copier);
    }
    const [first] = drafts.size > 0 ? objects : [];
    const isList = [...objects].some(
      (object) => copier.recipeOf(object as object)?.form === 'list',
    );
    const getters = plainGettersOf(first ?? {});
    for (const [key, inner] of drafts) {
      const place: Place = {
        path: key === EVERY ? appendEvery(path, isList) : appendKey(path, key),
        key,
        parent: field,
        drops: drops.below(key, getters),
        skip: skip.below(key, getters),
      };
      if (!place.skip.isSelected) field.children.set(key, build(inner, place));
    }
    return field;
  };

  const draft = { values: [value], schemas, isOptional: false, isExtra: false };
  return { value, root: build(draft, { path: '', key: '', parent: undefined, drops, skip }) };
}

function isAbove(field: Field | undefined, value: unknown): boolean {
  return field !== undefined && (field.objects.has(value) || isAbove(field.parent, value));
}

function variantTakenBy(
  value: unknown,
  variants: readonly Variant[],
  reader: Reader,
): Variant | undefined {
  if (value === null || value === undefined) return undefined;
  const open = variants.filter((variant) => !isVoid(variant));
  if (open.length < 2) return open[0];
  const view = new View(value, reader);
  if (view.sort === 'object' || view.sort === 'array') return fittestFor(view, open)[0];
  const name = isObject(value) ? value.constructor.name : typeof value;
  const valid = open.filter((variant) => isValid(variant, value));
  return valid.find((variant) => typeOf(variant) === name) ?? valid[0] ?? fittestFor(view, open)[0];
}

const keysOf = perVariant((variant) => ({
  names: new Set(namesOf(variant)),
  required: new Set(variant.flatMap(({ required }) => required)),
}));

/** Adds one object's properties to the drafts of its field's children. */
function collect(drafts: Drafts, object: object, variant: Variant, copier: Copier): void {
  const { reader } = copier;
  const { form, entries } = copier.recipeOf(object) ?? {};
  if (!entries) return;
  const isRecord = form === 'record';
  const { names, required } = keysOf(variant);
  const positions = lengthOf(variant);

  const draftOf = (key: Key): Draft => {
    const schemas = schemasAt(variant, form === 'list' ? key : String(key));
    const isCovered = schemas.some(({ isNever }) => !isNever);
    const isNamed = form === 'list' ? Number(key) < positions : names.has(String(key));
    const slot = isNamed || (isRecord && !isCovered) ? key : EVERY;
    const draft = drafts.get(slot) ?? {
      values: [],
      schemas,
      isOptional: isRecord && isNamed && !required.has(String(key)),
      isExtra:
        isRecord &&
        (names.size > 0 || isEmptyType(variant)) &&
        !isNamed &&
        !isCovered &&
        reader.hasNoClass(object),
    };
    drafts.set(slot, draft);
    return draft;
  };

  for (const [key, value] of entries) {
    if (typeof value !== 'function') draftOf(key).values.push(value);
  }
  // A property that is left out is a field too. A class's getter is none: it follows from the others.
  for (const name of isRecord ? names : []) if (!(name in object)) draftOf(name);
}

/** A mapper could drop all that is below the cut, and pass. */
export function refuseCut(path: string): never {
  throw new Misuse(
    `the source's type is too large to fill, so that ${shorten(path)} and more would go unchecked. Check the mappers of its parts, or name a smaller type in an arrow`,
  );
}
