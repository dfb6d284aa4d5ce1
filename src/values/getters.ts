import { fieldBehind, textOf } from '../paths/function-text';
import { prototypeOf, prototypesOf } from './prototypes';

const NONE: ReadonlyMap<string, readonly string[]> = new Map();
const known = new WeakMap<object, typeof NONE>();

/** The getters of an instance's class that only return a field, each with the keys of that field. */
export function plainGettersOf(instance: object): typeof NONE {
  const nearest = prototypeOf(instance);
  if (!nearest) return NONE;
  let getters = known.get(nearest);
  if (getters) return getters;
  getters = new Map(
    prototypesOf(instance)
      .reverse()
      .flatMap((prototype) =>
        Object.getOwnPropertyNames(prototype).flatMap((name): [string, string[]][] => {
          const descriptor: { get?: () => unknown } =
            Object.getOwnPropertyDescriptor(prototype, name) ?? {};
          const { get } = descriptor;
          const keys = get && fieldBehind(textOf(get));
          return keys ? [[name, keys]] : [];
        }),
      ),
  );
  known.set(nearest, getters);
  return getters;
}
