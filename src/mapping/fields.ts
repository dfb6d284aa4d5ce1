import { Misuse } from '../errors/misuse';
import { EVERY } from '../paths/parse';
import type { Patterns } from '../paths/patterns';
import { appendKey, shorten } from '../paths/print';
import type { Key } from '../paths/trail';
import { isObject } from '../runtime/is-object';
import { type Parts, isVoid, lengthOf, namesOf, schemasAt } from '../schema/schema';
import { fittestFor } from '../schema/unions/fit';
import { View } from '../schema/view';
import type { Reader } from '../values/reader';
import type { Copier } from './copy';
import { isValid } from './samples';
import { typeOf, waysThrough } from './ways';

const MOST_FIELDS = 5000;

/** One place in a source. All elements of a list are one field, and so are a record's values. */
export interface Field {
  readonly path: string;
  readonly key: Key | typeof EVERY;
  readonly parent: Field | undefined;
  readonly children: Map<Key | typeof EVERY, Field>;
  /** What it holds, in each element that has it. Empty for a property that is left out. */
  readonly values: readonly unknown[];
  /** The objects among those, but for any that is also further up, through a cycle. */
  readonly objects: ReadonlySet<unknown>;
  /** All the ways through its schema, and those that its values have taken. */
  readonly ways: readonly Parts[];
  readonly taken: readonly Parts[];
  readonly isOptional: boolean;
  /** It is in a plain object whose type lacks it, so no mapper could be expected to know of it. */
  readonly isExtra: boolean;
  readonly drops: Patterns | undefined;
  readonly skip: Patterns | undefined;
}

/** A field's instances, as they are gathered from its parent's. */
interface Draft {
  readonly values: unknown[];
  readonly schemas: Parts;
  readonly isOptional: boolean;
  readonly isExtra: boolean;
}

export interface Survey {
  readonly schemas: Parts;
  readonly copier: Copier;
  readonly drops: Patterns | undefined;
  readonly skip: Patterns | undefined;
}

/** Lays out the fields of one source. */
export function fieldsOf(source: unknown, { schemas, copier, drops, skip }: Survey): Field {
  const { reader } = copier;
  let count = 0;
  const build = (
    draft: Draft,
    place: Pick<Field, 'path' | 'key' | 'parent' | 'drops' | 'skip'>,
  ): Field => {
    if (++count > MOST_FIELDS) {
      throw new Misuse(
        `the source has more than 5,000 fields, as at ${shorten(place.path)}. Leave some out with skip`,
      );
    }
    const { values, isOptional, isExtra } = draft;
    const ways = [...waysThrough(draft.schemas)];
    const objects = new Set(
      values.filter((value) => isObject(value) && !isAbove(place.parent, value)),
    );
    const wayOf = new Map(values.map((value) => [value, wayTakenBy(value, ways, reader)]));
    const taken = [...new Set(wayOf.values())].filter((way) => way !== undefined);
    const field: Field = {
      ...place,
      values,
      objects,
      ways,
      taken,
      isOptional,
      isExtra,
      children: new Map(),
    };

    const drafts = new Map<Key | typeof EVERY, Draft>();
    for (const object of objects) gather(drafts, object as object, wayOf.get(object) ?? [], copier);
    const isList = [...objects].some((object) => reader.shapeOf(object).form === 'list');
    for (const [key, inner] of drafts) {
      const [drops, skip] = [below(place.drops, key), below(place.skip, key)];
      const path = key === EVERY ? appendEvery(place.path, isList) : appendKey(place.path, key);
      if (!skip?.isExcepted) {
        field.children.set(key, build(inner, { path, key, parent: field, drops, skip }));
      }
    }
    return field;
  };
  const draft = { values: [source], schemas, isOptional: false, isExtra: false };
  return build(draft, { path: '', key: '', parent: undefined, drops, skip });
}

export function appendEvery(path: string, isList: boolean): string {
  return isList ? `${path}[*]` : `${path}${path && '.'}*`;
}

/** What is excepted stays so all the way down. */
export function below(
  patterns: Patterns | undefined,
  key: Key | typeof EVERY,
): Patterns | undefined {
  return patterns?.isExcepted ? patterns : patterns?.below(key === EVERY ? 0 : key);
}

function isAbove(field: Field | undefined, value: unknown): boolean {
  return field !== undefined && (field.objects.has(value) || isAbove(field.parent, value));
}

function wayTakenBy(value: unknown, ways: readonly Parts[], reader: Reader): Parts | undefined {
  if (value === null || value === undefined) return undefined;
  const open = ways.filter((way) => !isVoid(way));
  if (open.length < 2) return open[0];
  const view = new View(value, reader);
  if (view.sort === 'object' || view.sort === 'array') return fittestFor(view, open)[0];
  const name = isObject(value) ? value.constructor.name : typeof value;
  const valid = open.filter((way) => isValid(way, value));
  return valid.find((way) => typeOf(way) === name) ?? valid[0] ?? fittestFor(view, open)[0];
}

/** Adds one object's properties to the drafts of its field's children. */
function gather(
  drafts: Map<Key | typeof EVERY, Draft>,
  object: object,
  way: Parts,
  copier: Copier,
): void {
  const { reader } = copier;
  const entries = copier.entriesOf(object);
  if (!entries) return;
  const { form } = reader.shapeOf(object);
  const isRecord = form === 'record';
  const [names, positions] = [namesOf(way), lengthOf(way)];
  const draftOf = (key: Key): Draft => {
    const schemas = schemasAt(way, form === 'list' ? key : String(key));
    const isCovered = schemas.some(({ isNever }) => !isNever);
    const isNamed = form === 'list' ? Number(key) < positions : names.includes(String(key));
    const slot = isNamed || (isRecord && !isCovered) ? key : EVERY;
    const draft = drafts.get(slot) ?? {
      values: [],
      schemas,
      isOptional:
        isRecord && isNamed && !way.some(({ required }) => required.includes(String(key))),
      isExtra: isRecord && names.length > 0 && !isNamed && !isCovered && reader.hasNoClass(object),
    };
    drafts.set(slot, draft);
    return draft;
  };

  for (const [key, value] of entries) {
    if (typeof value !== 'function') draftOf(key).values.push(value);
  }
  // A class's getter is in the type, but follows from the fields that it reads.
  for (const name of isRecord ? names.filter((each) => !(each in object)) : []) draftOf(name);
}

export function allFields(field: Field): Field[] {
  return [field, ...[...field.children.values()].flatMap(allFields)];
}

/** The ways of the containers around a field, from the outside in. */
export function waysAround({ parent }: Field): Parts[] {
  return parent ? [...waysAround(parent), ...parent.taken] : [];
}
