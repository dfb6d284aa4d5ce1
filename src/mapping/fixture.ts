import { appendKey } from '../paths/print';
import type { Key } from '../paths/trail';
import { globalState } from '../runtime/global-state';
import { isObject } from '../runtime/is-object';
import { readSchema } from '../schema/read-schema';
import type { Schema } from '../schema/schema';
import { refinementsFailedBy } from '../schema/sources/standard';
import { fill } from './fill';
import { valuesIn } from './overrides';
import { Unfillable } from './unfillable';

interface Fixture {
  readonly schema: Schema;
  /** Its values, less those that were overrides. */
  readonly madeUp: ReadonlySet<unknown>;
}

/** What each result of `filled` was made from. A mapper that is given one can then try more. */
const fixtures = globalState('fixtures', () => new WeakMap<object, Fixture>());

export function makeFixture(source: object, overrides: unknown): unknown {
  const schema = readSchema(source);
  const value = fill([schema], { override: overrides });
  // What the user gave is the user's to judge, be it the value at fault or a part of it.
  const isGiven = (keys: readonly Key[]): boolean =>
    keys.reduce((given, key) => (isObject(given) ? Reflect.get(given, key) : given), overrides) !==
    undefined;
  const fault = refinementsFailedBy(value, source).find(({ keys }) => !isGiven(keys));
  if (fault) {
    const path = fault.keys.reduce<string>(appendKey, '');
    throw new Unfillable(path, `it fails a check of the schema's own (${fault.message})`);
  }
  const madeUp = valuesIn(value);
  for (const given of valuesIn(overrides)) madeUp.delete(given);
  if (isObject(value)) fixtures().set(value, { schema, madeUp });
  return value;
}

export function fixtureBehind(value: unknown): Fixture | undefined {
  return isObject(value) ? fixtures().get(value) : undefined;
}
