// Copies of, and other values for, an object that is one value, such as a date, a decimal or an id.
import { isSet } from '../../defaults/rules';
import { attempt } from '../../errors/attempt';
import { getOrInsert } from '../../runtime/get-or-insert';
import { isObject } from '../../runtime/is-object';
import { tagOf } from '../../values/prototypes';
import { Reader } from '../../values/reader';
import { abilitiesOf, singleSortOf } from '../../values/single-values';
import { type Alternatives, TIME_SHIFTS, alternativesTo } from './alternatives';
import { anotherStandIn } from './stand-ins';

type Methods = Record<string, ((...args: unknown[]) => unknown) | undefined>;
type Pairs = Iterable<[string, string]> & { append(name: string, value: string): void };

interface Handling {
  /** There is none for a value that no method changes, which can be shared. */
  readonly copy?: (value: never) => unknown;
  readonly others?: Alternatives;
}

const construct = (like: object, ...args: unknown[]): unknown =>
  Reflect.construct(like.constructor, args);

function withPairs(like: Pairs, pairs: Iterable<readonly [string, string]>): Pairs {
  const made = construct(like) as Pairs;
  for (const [name, value] of pairs) made.append(name, value);
  return made;
}

const otherUrl = (url: URL): unknown =>
  construct(url, `https://other.${url.host}/other${url.pathname}?other#other`);
const otherPairs = (pairs: Pairs): Pairs =>
  withPairs(pairs, [...[...pairs].map(([name]) => [name, 'other'] as const), ['q', 'q']]);
const PAIRS: Handling = { copy: (pairs: Pairs) => withPairs(pairs, pairs), others: [otherPairs] };
const CLONED: Handling = { copy: (value: Methods) => attempt(() => value.clone?.()) };
const next = (each: number | bigint): unknown => (typeof each === 'bigint' ? each + 1n : each + 1);

/** By the sort of single value, or else by the tag of the platform's class. */
const HANDLINGS: Readonly<Record<string, Handling | undefined>> = {
  date: {
    copy: (date: Date) => new Date(date.getTime()),
    others: TIME_SHIFTS.map((shift) => (date: Date) => new Date(shift(date.getTime() || 0))),
  },
  'library date': CLONED,
  'typed array': {
    copy: (numbers: Uint8Array) => Uint8Array.prototype.slice.call(numbers),
    others: [(numbers: Uint8Array) => numbers.map(next as (each: number) => number)],
  },
  ArrayBuffer: { copy: (buffer: ArrayBuffer) => buffer.slice(0) },
  DataView: {
    copy: (it: DataView) => construct(it, it.buffer.slice(0), it.byteOffset, it.byteLength),
  },
  RegExp: {
    copy: (it: RegExp) => (it.global || it.sticky ? construct(it, it) : it),
    others: [(pattern: RegExp) => construct(pattern, `(?!${pattern.source})other|`, pattern.flags)],
  },
  URL: { copy: (url: URL) => construct(url, url.href), others: [otherUrl] },
  URLSearchParams: PAIRS,
  Headers: PAIRS,
  FormData: PAIRS,
  Request: CLONED,
  Response: CLONED,
};

const handlings = new WeakMap<object, Handling>();

function handlingOf(value: object): Handling {
  const find = (): Handling => HANDLINGS[singleSortOf(abilitiesOf(value)) ?? tagOf(value)] ?? {};
  return getOrInsert(handlings, value, find);
}

export function copyOfSingle(value: object): unknown {
  return handlingOf(value).copy?.(value as never) ?? value;
}

const DAYS = [400, 30_000, -12_000];

/** How libraries make another of their values: by adding days to a date, or from other text. */
function derivationsFor(sample: Methods): ((value: Methods) => unknown)[][] {
  const textOf = (value: Methods): string => String(value.toJSON?.());
  const text = attempt(() => textOf(sample));
  const texts = alternativesTo(text, true);
  return [
    DAYS.map((days) => (value) => (value.clone?.() as Methods).add?.(days, 'day')),
    DAYS.map((days) => (value) => value.plus?.({ days })),
    texts.map((other) => (value) => construct(value, other(textOf(value) as never, 0))),
  ];
}

export function singleValueAlternatives(sample: object): Alternatives {
  const another = anotherStandIn(sample);
  const others = another ? [() => another] : handlingOf(sample).others;
  if (others) return others;

  const { form } = new Reader().shapeOf(sample);
  const works = (derive: (value: Methods) => unknown): boolean | undefined =>
    attempt(() => {
      const other = derive(sample as Methods);
      return isObject(other) && isSet(other) && JSON.stringify(other) !== JSON.stringify(sample);
    });
  const isDerivable = form === 'instant' || form === 'primitive';
  const families = isDerivable ? derivationsFor(sample as Methods) : [];
  const working = families.map((family) => family.filter(works)).find(({ length }) => length > 0);
  // If no other can be made, removing it still shows whether the mapper reads it.
  return working ?? [() => undefined];
}
