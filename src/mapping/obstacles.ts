// Tells whether a check has failed for want of `make`, and which types it takes.
import type { Make } from '../../types/options';
import { Misuse } from '../errors/misuse';
import { namesOfType } from '../fixtures/make';
import { makerOf } from '../fixtures/makers/index';
import { type UnmadeType, firstOfEachName, printMake, unmadeTypeOf } from '../fixtures/unmade';
import { appendEvery, appendKey, isWithin, shorten } from '../paths/print';
import { isObject } from '../runtime/is-object';
import { readSchema } from '../schema/read-schema';
import { JS_TYPE, type Keywords } from '../schema/schema';
import { CLASS, type ClassFacts, ELEMENTS } from '../schema/type-facts';
import type { SetUp } from './set-up';
import { allFields, variantsAround } from './source/field';

/** A type that needs `make`, should the mapper use more of it than its data. */
interface Obstacle extends UnmadeType {
  /** Its methods and hidden fields. */
  readonly members: readonly string[];
}

/** Throws one error that names all the types to make, if the mapper has needed any of them. */
export function ensureNoObstacle(
  { runner, source, document, make, isFromFilled }: SetUp,
  hasCrashed: boolean,
): void {
  const { lookedInside, missingMembers } = runner.sources.standIns;
  if (lookedInside.size + missingMembers.size === 0) return;
  const levels = Math.max(...allFields(source.root).map((field) => variantsAround(field).length));
  const all = document ? obstaclesIn(document, make, levels) : [];
  const missing = [...missingMembers].find((name) =>
    all.some(({ members }) => members.includes(name)),
  );
  if (lookedInside.size === 0 && !missing) return;

  // Nothing shows what the mapper would have read past a throw, or in the elements of a collection.
  const isUnseen = ({ path }: Obstacle): boolean =>
    hasCrashed ||
    missing !== undefined ||
    [...lookedInside.values()].some((outer) => isWithin(path, generalized(outer.path)));
  const types = firstOfEachName([...lookedInside.values(), ...all.filter(isUnseen)]);
  const cause = missing
    ? `uses ${missing}, which a plain object lacks`
    : 'looks inside a value that cannot be made from its type';
  const places = types.map(
    ({ name, path }) => `  ${name}, as at ${shorten(generalized(path)) || 'the top'}`,
  );
  const advice = printMake(types)
    ? `Say how to make them${isFromFilled ? ' in the third argument of filled' : ''}: ${printMake(types)}`
    : 'Give a source in from';
  throw new Misuse(
    [`the mapper ${cause}. It may need these types:`, ...places, '', advice].join('\n'),
  );
}

const generalized = (path: string): string => path.replace(/\[\d+\]/g, '[*]');

/**
 * Goes through a schema as the compiler wrote it, the nearest types first.
 * @param levels How deep the source goes. Types that all refer to each other lead much further.
 */
function obstaclesIn(document: object, make: Make, levels: number): Obstacle[] {
  const { $defs = {} } = document as { $defs?: Record<string, unknown> };
  const places = new Map<unknown, { path: string; level: number }>([
    [document, { path: '', level: 0 }],
  ]);
  const found: Obstacle[] = [];

  for (const [schema, { path, level }] of places) {
    const visit = (inner: unknown, at = path, steps = 0): void => {
      if (isObject(inner) && !places.has(inner) && level + steps <= levels + 1) {
        places.set(inner, { path: at, level: level + steps });
      }
    };
    const keywords = schema as Keywords;
    const {
      $ref,
      anyOf,
      allOf,
      prefixItems,
      items,
      additionalProperties,
      properties = {},
      [JS_TYPE]: jsType,
    } = keywords;
    const { methods = [], hidden = {} } = (keywords[CLASS] ?? {}) as Partial<ClassFacts>;
    const isUnmakeable = jsType !== undefined && !makerOf(readSchema({ [JS_TYPE]: jsType }).parts);
    const isInMake = namesOfType(keywords).some((name) => Object.hasOwn(make, name));
    const members = [...methods, ...Object.keys(hidden.properties ?? {})];
    if (!isInMake && (isUnmakeable || members.length > 0)) {
      found.push({ ...unmadeTypeOf(keywords, path), members });
    }

    if (typeof $ref === 'string') visit($defs[$ref.replace('#/$defs/', '')]);
    for (const branch of [anyOf, allOf].flat()) visit(branch);
    for (const element of [prefixItems, items, keywords[ELEMENTS]].flat()) {
      visit(element, appendEvery(path, true));
    }
    visit(additionalProperties, appendEvery(path, false));
    for (const [key, inner] of Object.entries(properties as object)) {
      visit(inner, appendKey(path, key), 1);
    }
    for (const [key, inner] of Object.entries(hidden.properties ?? {})) {
      visit(inner, appendKey(path, key));
    }
  }
  return found;
}
