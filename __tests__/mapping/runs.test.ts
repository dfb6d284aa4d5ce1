// The single changes of a check in order. A change to the search shows here even where the verdict
// stays the same. Read the difference before you update the snapshots.
import Decimal from 'decimal.js';
import { filled, schemaOf } from 'jest-dto-matchers';
import { printed, verdictOf } from '../support/mappers';

let sources: Record<string, string>[] = [];

function watched<Source extends object, Result>(mapper: (source: Source) => Result) {
  const wrapper = (source: Source): Result => {
    sources.push(Object.fromEntries(Object.entries(source).map(([k, v]) => [k, printed(v)])));
    return mapper(source);
  };
  // The check reads the literals in a mapper's text.
  return Object.assign(wrapper, { toString: () => String(mapper) }) as typeof wrapper;
}

/** The first source, and each run that differs from it in one property. */
function transcript() {
  const changes = (source, from) =>
    Object.keys({ ...from, ...source })
      .filter((key) => source[key] !== from[key])
      .map((key) => `${key}: ${source[key] ?? 'left out'}`);
  const singles = sources
    .map((source) => changes(source, sources[0]))
    .filter(({ length }) => length === 1);
  const shown = [...new Set(singles.flat())].slice(0, 25);
  return [changes(sources[0], {}).join(', '), ...shown].join('\n');
}

// Some candidates are times around now.
beforeAll(() => jest.useFakeTimers({ now: Date.UTC(2026, 0), doNotFake: ['performance'] }));
afterAll(() => jest.useRealTimers());

const refuse = (why: string): never => {
  throw new Error(why);
};
const hostOf = (text: string) => new URL(text).host;
const thorough = true;

type Ten = 'a' | 'b' | 'c' | 'd' | 'e' | 'f' | 'g' | 'h' | 'i' | 'j';
type Twelve = Ten | 'k' | 'l';
type Two = 'x' | 'y';
type Three = 'x' | 'y' | 'z';
type UserId = string;

/** A check that ends with a doubt has made every mix, twice if the mapper reads the field. */
const MOST_RUNS_WITH_MIXES = 800;
const MOST_RUNS = 100;

const cases = (rows, { mayMix = false } = {}) =>
  test.each(rows)('%s', (_, check, findings) => {
    const isMixed = /dropped|never set|crossed/.test(findings) || /drops/.test(check) || mayMix;
    expect(verdictOf(() => ((sources = []), check()))).toEqual(findings);
    expect(transcript()).toMatchSnapshot();
    expect(sources.length).toBeLessThanOrEqual(isMixed ? MOST_RUNS_WITH_MIXES : MOST_RUNS);
  });

describe('the first changes', () =>
  cases([
    [
      'is all that a complete mapper gets',
      () =>
        expect(
          watched((r: { s: string; n?: number; big: bigint; e: Two | null }) => ({ ...r })),
        ).toMapEveryField(),
      [],
    ],
    [
      'tries all of eleven members, and three of twelve',
      () =>
        expect(watched((r: { short: Ten | 'k'; long: Twelve }) => ({ ...r }))).toMapEveryField(),
      [],
    ],
    [
      'tries each branch, and null once',
      () =>
        expect(
          watched((r: { id: string | number | { n: number } | null }) => ({ ...r })),
        ).toMapEveryField(),
      [],
    ],
    [
      'takes a branch that throws for a use',
      () =>
        expect(
          watched((r: { by: { on: boolean } | { n: number } }) =>
            'on' in r.by ? { on: r.by.on } : refuse('no'),
          ),
        ).toMapEveryField(),
      [],
    ],
    [
      'passes over a branch that cannot be filled',
      () => expect(watched((r: { by: boolean | [never] }) => ({ ...r }))).toMapEveryField(),
      [],
    ],
    [
      'stops where a type has come back to itself',
      () => {
        type Node = { on: boolean; next?: Node };
        expect(watched((r: Node) => ({ ...r }))).toMapEveryField();
      },
      [],
    ],
    [
      'asks a function in make three times, and a class once',
      () =>
        expect(watched((r: { id: UserId; price: Decimal }) => ({ n: r && 1 }))).toMapEveryField({
          make: { UserId: (n) => `u${n}`, Decimal },
        }),
      ['id: dropped', 'price: dropped'],
    ],
  ]));

describe('an unused field', () =>
  cases([
    [
      'is tried where others are off, gone, equal or blank',
      () =>
        expect(
          watched((r: { s?: string | null; n: number; on: boolean; lost: Two }) => ({
            s: r.s,
            n: r.n,
            on: r.on,
          })),
        ).toMapEveryField(),
      ['lost: dropped'],
    ],
    [
      'is tried with the literals of the mapper',
      () =>
        expect(
          watched((r: { code: number; lost: Two }) => ({ code: r.code === 410 ? 1 : r.code })),
        ).toMapEveryField(),
      ['lost: dropped'],
    ],
    [
      'is not tried where the mapper throws',
      () =>
        expect(
          watched((r: { e: Three; lost: Two }) => (r.e > 'y' ? refuse('z') : { e: r.e })),
        ).toMapEveryField(),
      ['lost: dropped'],
    ],
    [
      'gets all the members of a long enum, unless it is in drops',
      () =>
        expect(watched((r: { lost: Twelve; secret: Twelve }) => ({ n: r && 1 }))).toMapEveryField({
          drops: ['secret'],
        }),
      ['lost: dropped'],
    ],
    [
      'gets no more values once it has shown',
      () =>
        expect(watched((r: { n: number }) => ({ isSmall: r.n < 9 && r.n > 0 }))).toMapEveryField(),
      [],
    ],
    [
      'is found by halving',
      () =>
        expect(
          watched((r: { off: boolean; a: Two; b: Two; c: Two; d: Two }) => ({
            off: r.off,
            c: r.off ? 'none' : r.c,
          })),
        ).toMapEveryField({ drops: ['a', 'b', 'd'] }),
      [],
    ],
    [
      'may need another to change with it',
      () =>
        expect(
          watched((r: { off: boolean; a: Two; b: Two; c: Two; d: Two }) => ({
            off: r.off,
            both: !r.off && r.b > 'x' && r.d > 'x' ? 2 : 1,
          })),
        ).toMapEveryField({ drops: ['a', 'c'] }),
      [],
    ],
    [
      'is tried with pairs of members',
      () => expect(watched((r: { a: Two; b: Three; c: Two }) => ({ n: r && 1 }))).toMapEveryField(),
      ['a: dropped', 'b: dropped', 'c: dropped'],
    ],
  ]));

describe('an unset property', () =>
  cases([
    [
      'gets a longer list, if that is short and has no limit',
      () => {
        const flags = { items: { const: 1 } };
        const from = filled({
          properties: {
            short: flags,
            long: { ...flags, minItems: 10 },
            bound: { ...flags, maxItems: 5 },
            pair: { ...flags, prefixItems: [{ const: 2 }] },
            keyed: { additionalProperties: { const: 1 } },
          },
        });
        expect(watched((r: object): object => ({ ...r, never: null }))).toMapEveryField({ from });
      },
      ['never: never set'],
    ],
    [
      'does not give an unused field its values again',
      () => expect(watched((r: { n: number }) => ({ never: r && '' }))).toMapEveryField(),
      ['never: never set', 'n: dropped'],
    ],
    [
      'gets further values until it is set',
      () =>
        expect(
          watched((r: { n: number; m: number }) => ({ ...r, isDebt: r.n < 0 })),
        ).toMapEveryField(),
      [],
    ],
    [
      'gets equal values in all fields',
      () =>
        expect(
          watched((r: { n: number; m: number; e: Two }) => ({
            ...r,
            isTie: r.n === r.m && r.n < 9 && r.n > 1,
          })),
        ).toMapEveryField(),
      [],
    ],
    [
      'gets pairs of members until it is set',
      () =>
        expect(
          watched((r: { a: Three; b: Three }) => ({ ...r, isBoth: r.a + r.b > 'z' && r.b > 'x' })),
        ).toMapEveryField(),
      [],
    ],
    [
      'gets a key more, where the type has room',
      () =>
        expect(
          watched(
            (r: {
              open: { e: Two; [key: string]: string };
              closed: { e: Two };
              all: Record<string, Two>;
            }) => ({ ...r, never: null as string | null }),
          ),
        ).toMapEveryField(),
      ['never: never set'],
    ],
  ]));

describe('a namesake', () =>
  cases(
    [
      [
        'gets further values before it is called crossed',
        () =>
          expect(
            watched((r: { a: number; b: number }) => ({ a: r.a < 0 ? 1 : r.b, c: r.a })),
          ).toMapEveryField(),
        [],
      ],
      [
        'is tried with each change to its neighbour',
        () => expect(watched((r: { a: Two; b?: Two }) => ({ a: r.b, c: r.a }))).toMapEveryField(),
        ['a: crossed'],
      ],
    ],
    { mayMix: true },
  ));

describe('a format', () =>
  cases([
    [
      'is first tried on the field that an error names',
      () =>
        expect(
          watched((r: { name: string; link: string }) => ({
            name: r.name,
            host: /\/\//.test(r.link) ? r.link : refuse(`bad ${r.link}`),
          })),
        ).toMapEveryField(),
      [],
    ],
    [
      'is next tried on the field after the last',
      () =>
        expect(
          watched((r: { name: string; x: string; y: string }) => ({
            name: r.name,
            x: /^\d/.test(r.x) ? r.x : refuse('!'),
            y: /^\d/.test(r.y) ? r.y : refuse('!'),
          })),
        ).toMapEveryField(),
      [],
    ],
    [
      'is tried on all fields at once',
      () =>
        expect(
          watched((r: { x: string; y: string }) =>
            /^\d+,\d/.test(`${r.x},${r.y}`) ? { ...r } : refuse('!'),
          ),
        ).toMapEveryField(),
      [],
    ],
    [
      'is kept only on the fields that need it',
      () =>
        expect(
          watched((r: { name: string; n: string; email: string }) => ({ ...r, n: Number(r.n) })),
        ).toMapEveryField(),
      [],
    ],
    [
      'overrules the hint of a name',
      () => expect(watched((r: { time: string }) => ({ ms: Number(r.time) }))).toMapEveryField(),
      [],
    ],
    [
      'makes a time of a number only if it feeds a date',
      () =>
        expect(
          watched((r: { n: number; s: number; ms: bigint }) => ({
            n: r.n,
            s: new Date(r.s * 1000),
            ms: new Date(Number(r.ms)),
          })),
        ).toMapEveryField(),
      [],
    ],
    [
      'is found for one member',
      () =>
        expect(
          watched((r: { e: Two; to: string }) => ({
            e: r.e,
            host: r.e > 'x' ? hostOf(r.to) : 'none',
          })),
        ).toMapEveryField({ thorough }),
      [],
    ],
    [
      'is sought once for members that throw alike',
      () =>
        expect(
          watched((r: { e: Three; s: string }) => (r.e > 'x' ? refuse('!') : { ...r })),
        ).toMapEveryField(),
      [],
    ],
    [
      'is not sought once the mapper has looked inside a stand-in',
      () =>
        expect(
          watched((r: { s: string; price: Decimal }) => (r.price.d ? refuse('!') : { s: r.s })),
        ).toMapEveryField(),
      expect.stringContaining('looks inside'),
    ],
  ]));

describe('thorough', () =>
  cases([
    [
      'adds a blank for free text, all members, and a list in reverse',
      () =>
        expect(
          watched(
            (r: {
              s: string;
              n: string;
              url: string;
              e: Twelve;
              l: number[];
              t: [Two, Two];
              o: Record<string, Two>;
            }) => ({ ...r, n: Number(r.n) }),
          ),
        ).toMapEveryField({ thorough }),
      [],
    ],
    [
      'makes the numbers of a property zero together, once',
      () =>
        expect(
          watched((r: { a: number; b: number; c: number }) => ({
            x: r.b / r.a,
            y: r.a + r.b,
            c: r.c,
          })),
        ).toMapEveryField({ thorough }),
      ['a: breaks on'],
    ],
    [
      'changes the first two elements and the last',
      () =>
        expect(watched((r: { l: number[] }) => ({ l: r.l.slice(0, 3) }))).toMapEveryField({
          thorough,
          from: { l: [1, 2, 3, 4, 5] },
        }),
      ['l[*]: ignores elements'],
    ],
    [
      'changes each element of a list of members',
      () =>
        expect(
          watched((r: { l: Three[] }) => ({ l: r.l.map((e) => e.toUpperCase()) })),
        ).toMapEveryField({ thorough, from: { l: ['x', 'y'] } }),
      [],
    ],
    [
      'changes the elements of a list in a list',
      () =>
        expect(
          watched((r: { l: Two[][] }) => ({ l: r.l.map(() => [...(r.l[0] ?? [])]) })),
        ).toMapEveryField({ thorough }),
      ['l[*][*]: ignores elements'],
    ],
    [
      'gives a validated field further values and mixes',
      () =>
        expect(
          watched((r: { on: boolean; n: number }) =>
            r.n === 0 ? refuse('!') : { on: r.on, n: r.on ? 1 : r.n },
          ),
        ).toMapEveryField({ thorough }),
      [],
    ],
    [
      'stops when one of those shows',
      () =>
        expect(
          watched((r: { n: number }) => (r.n === 0 ? refuse('!') : { n: r.n < 0 ? 2 : 1 })),
        ).toMapEveryField({ thorough }),
      [],
    ],
  ]));

test('a round trip gives a blank and a quote to free text alone', () => {
  type Row = { free: string; link: string; day: string; n: string; hex: string; mail: string };
  const from = filled(schemaOf<Row>(), {
    day: '2024-02-29',
    n: '12',
    hex: '09afaf12',
    mail: 'a@b',
  });
  sources = [];
  expect(watched((r: Row) => (hostOf(r.link), { ...r }))).toRoundTrip({ from });
  expect(transcript()).toMatchSnapshot();
});
