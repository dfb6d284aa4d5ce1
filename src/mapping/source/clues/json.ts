// Objects for a field whose type says nothing, such as `meta: any`, with the keys that the code reads in it.
import type { Constant, KeyChain } from '../../../compiler/protocol';
import { foldName } from '../../../paths/names';
import { isObject } from '../../../runtime/is-object';
import { numbersFor } from './numbers';
import { textsFor } from './texts';

type Keys = KeyChain['keys'];

const MOST_KEYS = 12;
const MOST_VALUES = 8;

/** @param constants All that the code has, since those about a key are near its name, and not the field's. */
export function objectsFor(chains: readonly KeyChain[], constants: readonly Constant[]): object[] {
  const all = [...new Map(chains.map(({ keys }) => [keys.join('.'), keys])).values()];
  const leadsOn = (keys: Keys): boolean =>
    all.some((other) => other.length > keys.length && keys.every((key, at) => key === other[at]));
  const leaves = all
    .filter((keys) => !leadsOn(keys))
    .slice(0, MOST_KEYS)
    .map((keys) => ({ keys, values: valuesFor(keys, constants) }));

  // Each key takes each of its values, beside the others' first values. A rule may need them all.
  const withFirstValues = (): object =>
    leaves.reduce((object, { keys, values }) => withValue(object, keys, values[0]), {});
  return leaves.flatMap(({ keys, values }, at) =>
    values.slice(at === 0 ? 0 : 1).map((value) => withValue(withFirstValues(), keys, value)),
  );
}

function valuesFor(keys: Keys, all: readonly Constant[]): unknown[] {
  const name = foldName(keys.at(-1) ?? '');
  const constants = all.filter(
    ({ use, near, value }) => use && near.includes(name) && !keys.includes(String(value)),
  );
  const about = { constants, chains: [], partners: [] };
  const texts = textsFor({
    ...about,
    constants: constants.filter(({ value }) => typeof value === 'string'),
  });
  return [...[...texts, ...numbersFor(about)].slice(0, MOST_VALUES), true, false];
}

function withValue(object: object, [key = '', ...rest]: Keys, value: unknown): object {
  const inner: unknown = Reflect.get(object, key);
  const made = rest.length > 0 ? withValue(isObject(inner) ? inner : {}, rest, value) : value;
  return { ...object, [key]: made };
}
