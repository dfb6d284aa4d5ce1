// Other values for an object that is one value, such as a date, a decimal or an id.

import { isSet } from '../../defaults/rules';
import { attempt } from '../../errors/attempt';
import { isObject } from '../../runtime/is-object';
import { URL, types } from '../../runtime/node';
import { Reader } from '../../values/reader';
import { type Alternatives, TIME_SHIFTS, primitiveAlternatives } from './alternatives';
import { tagOf } from './recipes';
import { anotherStandIn } from './stand-ins';

type Methods = Record<string, ((...args: unknown[]) => unknown) | undefined>;
type Alternative = (value: Methods) => unknown;

const DAYS = [400, 30_000, -12_000];

/** How libraries make another of their values: by adding days to a date, or from other text. */
function derivationsFor(sample: Methods): Alternative[][] {
  const textOf = (value: Methods): string => String(value.toJSON?.());
  const texts = primitiveAlternatives(
    attempt(() => textOf(sample)),
    { isGiven: true, isUnused: false },
  );
  return [
    DAYS.map((days) => (value) => (value.clone?.() as Methods).add?.(days, 'day')),
    DAYS.map((days) => (value) => value.plus?.({ days })),
    texts.map(
      (other) => (value) =>
        Reflect.construct(value.constructor as () => void, [
          other(textOf(value) as never, 0),
        ]) as unknown,
    ),
  ];
}

export function singleValueAlternatives(sample: object): Alternatives {
  const another = anotherStandIn(sample);
  if (another) return [() => another];
  if (types.isDate(sample)) {
    return TIME_SHIFTS.map((shift) => (date: Date) => new Date(shift(date.getTime() || 0)));
  }
  if (types.isTypedArray(sample)) {
    const next = (each: number | bigint): unknown =>
      typeof each === 'bigint' ? each + 1n : each + 1;
    return [(numbers: Uint8Array) => numbers.map(next as (each: number) => number)];
  }
  if (tagOf(sample) === 'URL') {
    return [
      (url: InstanceType<typeof URL>) =>
        new URL(`https://other.${url.host}/other${url.pathname}?other#other`),
    ];
  }

  const { form } = new Reader().shapeOf(sample);
  const works = (derive: Alternative): boolean | undefined =>
    attempt(() => {
      const other = derive(sample as Methods);
      return isObject(other) && isSet(other) && JSON.stringify(other) !== JSON.stringify(sample);
    });
  const families =
    form === 'instant' || form === 'primitive' ? derivationsFor(sample as Methods) : [];
  // If no other can be made, removing it still shows whether the mapper reads it.
  return (
    families.map((family) => family.filter(works)).find(({ length }) => length > 0) ?? [
      () => undefined,
    ]
  );
}
