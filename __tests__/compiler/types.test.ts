import events from '@octokit/webhooks-examples';
import webhooks from '@octokit/webhooks-schemas';
import type { EventPayloadMap } from '@octokit/webhooks-types';
import type Decimal from 'decimal.js';
import * as matchers from 'jest-dto-matchers';
import { filled, findDefaults, schemaOf, schemaOf as renamed } from 'jest-dto-matchers';
import { z } from 'zod';
import { failureOf } from '../support/failure';
import { missing } from '../support/schemas';
import type { Account, AccountDto, HalfKnown, Looser, Orphan, Priced, users } from './models';

const string = { type: 'string' };
const number = { type: 'number' };
const date = { type: 'string', format: 'date-time', 'x-js-type': 'Date' };
const nullable = (schema) => ({ anyOf: [schema, { type: 'null' }] });
const object = (properties, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  ...(required.length > 0 && { required }),
});

interface Line {
  sku: string;
  note?: string | null;
}

test('names the optional field that nobody assigned', () => {
  const order = { id: 1, lines: [{ sku: 'A' }] };
  const schema = schemaOf<{ id: number; paidAt?: Date; lines: Line[] }>();
  expect(missing(order, schema)).toEqual(['lines[0].note', 'paidAt']);
});

test('keeps optional members, null, literals and enums, in the order of the text', () => {
  enum Size {
    Small = 's',
    Large = 'l',
  }
  type State = 'open' | 'closed' | 'draft';
  interface Dto {
    state: State;
    other?: 'draft' | 'open' | null;
    size: Size;
    code: 404 | 200 | 'none';
    on: boolean;
    yes: true;
    maybe: string | undefined;
    big: bigint;
    anything: unknown;
    never?: never;
  }
  expect(schemaOf<Dto>()).toEqual(
    object(
      {
        state: { ...string, enum: ['open', 'closed', 'draft'] },
        other: nullable({ ...string, enum: ['draft', 'open'] }),
        size: { ...string, enum: ['s', 'l'] },
        code: {
          anyOf: [
            { ...number, enum: [404, 200] },
            { ...string, const: 'none' },
          ],
        },
        on: { type: 'boolean' },
        yes: { type: 'boolean', const: true },
        maybe: string,
        big: { type: 'integer', 'x-js-type': 'bigint' },
        anything: {},
        never: false,
      },
      ['state', 'size', 'code', 'on', 'yes', 'big', 'anything'],
    ),
  );
});

test('reads brands, templates, tuples, records, maps and sets', () => {
  interface Dto {
    id: string & { readonly brand: unique symbol };
    ref: `usr_${number}`;
    pair: readonly [string, number?];
    rest: [string, ...number[]];
    byName: Record<string, number>;
    byKey: Record<'b' | 'a', string>;
    map: ReadonlyMap<string, number>;
    set: Set<string>;
  }
  expect(schemaOf<Dto>().properties).toEqual({
    id: string,
    ref: { ...string, pattern: '^usr_[-+.\\de]+$' },
    pair: { type: 'array', prefixItems: [string, number], items: false, minItems: 1 },
    rest: { type: 'array', prefixItems: [string], items: number, minItems: 1 },
    byName: { type: 'object', additionalProperties: number },
    byKey: object({ a: string, b: string }),
    map: {
      type: 'object',
      propertyNames: string,
      additionalProperties: number,
      'x-js-type': 'Map',
    },
    set: { type: 'array', items: string, 'x-js-type': 'Set' },
  });
  expect(filled(schemaOf<Dto>())).toMatchObject({
    ref: 'usr_2',
    map: expect.any(Map),
    set: expect.any(Set),
  });
});

test('does not enter single values', () => {
  type Dto = { at: Date; price: Decimal; url: URL; bytes: Uint8Array; later: Promise<Line> };
  const marks = Object.values(schemaOf<Dto>().properties).map((schema) => schema['x-js-type']);
  expect(marks).toEqual(['Date', 'Decimal', 'URL', 'Uint8Array', 'Promise']);
});

test('leaves out methods and all that is not public', () => {
  expect(Object.keys(schemaOf<Account>().properties)).toEqual([
    'id',
    'email',
    'nickname',
    'createdAt',
    'label',
  ]);
});

test('works out mapped, generic, conditional and inferred types', () => {
  type Page<Item> = { items: Item[]; next: Item extends { sku: string } ? string : number };
  const line = object({ sku: string, note: nullable(string) });
  expect(schemaOf<Page<Required<Line>>>()).toEqual(
    object({ items: { type: 'array', items: line }, next: string }),
  );

  const Order = z.object({ id: z.string().brand('Id'), at: z.date().optional() });
  expect(schemaOf<z.infer<typeof Order>>()).toEqual(object({ id: string, at: date }, ['id']));
  expect(missing({}, Order)).toEqual(['id', 'at']);
});

test("reads Drizzle's rows and Nest's mapped classes", () => {
  expect(schemaOf<typeof users.$inferSelect>()).toEqual(
    object({
      balance: nullable(string),
      id: number,
      joinedAt: date,
      name: string,
      role: { ...string, enum: ['admin', 'member'] },
      settings: object({ theme: string }, []),
    }),
  );
  expect(schemaOf<AccountDto>()).toEqual(
    object({ id: number, email: string, url: string }, ['url']),
  );
});

test('ends on recursive types, and picks branches in a union inside a union', () => {
  type Json = string | Json[] | { [key: string]: Json };
  type Leaf = { kind: 'text'; text?: string } | { kind: 'image'; alt?: string };
  type Node = Leaf | { kind: 'box'; data: Json; children?: (Node | null)[] };
  const tree = {
    kind: 'box',
    data: [{ a: 'b' }],
    children: [{ kind: 'image' }, { kind: 'box', data: 'c' }],
  };
  expect(missing(tree, schemaOf<Node>())).toEqual(['children[0].alt', 'children[1].children']);
  expect(missing({ kind: 'text' }, schemaOf<Node & { kind: 'text' }>())).toEqual(['text']);
});

test('tells calls apart on one line, under any name, and gives each its own copy', () => {
  // prettier-ignore
  const schemas = [schemaOf<{ a: 1 }>(), renamed<{ b: 1 }>(), matchers.schemaOf<{ c: 1 }>()];
  expect(schemas.map(({ required }) => required)).toEqual([['a'], ['b'], ['c']]);
  const twice = [1, 2].map(() => schemaOf<Line>());
  expect(twice[0]).not.toBe(twice[1]);
});

test('goes by what a type is, and not by its name', () => {
  interface Function {
    name: string;
  }
  class URL {
    toJSON = () => 'own';
  }
  interface Date {
    toJSON(): string;
  }
  type Call = {
    function: Function;
    real: globalThis.Function;
    callable: CallableFunction;
    meta: { _bsontype: string };
  };
  expect(schemaOf<Call>()).toEqual(
    object({ function: object({ name: string }), meta: object({ _bsontype: string }) }),
  );
  for (const schema of [
    schemaOf<{ a: URL }>(),
    schemaOf<{ a: Date }>(),
    schemaOf<{ a: { toJSON(): string } }>(),
  ]) {
    expect(failureOf(() => filled(schema))).toContain(
      'a cannot be filled: it is not known how to make',
    );
  }
});

test('joins the elements of lists that are intersected', () => {
  type Both<A, B> = { lines: A } & { lines: B };
  type Note = { note?: string };
  const lines = [{ sku: 'A' }];
  expect(missing({ lines }, schemaOf<Both<{ sku: string }[], Note[]>>())).toEqual([
    'lines[0].note',
  ]);
  expect(missing({ lines }, schemaOf<Both<Note[], [{ sku: string }]>>())).toEqual([
    'lines[0].note',
  ]);
  expect(
    missing({ lines: new Set(lines) }, schemaOf<Both<Set<{ sku: string }>, Set<Note>>>()),
  ).toEqual(['lines[0].note']);
  expect(filled(schemaOf<Both<Note[], readonly { sku: string }[]>>()).lines[0]).toEqual({
    note: 'lines[0].note',
    sku: 'lines[0].sku',
  });
});

test('demands no brand, and no accessor that has only a setter', () => {
  class Form {
    id = 1;
    set password(_: string) {}
  }
  type Valid = Line & { readonly __brand: 'Valid' };
  const keysOf = ({ properties }) => Object.keys(properties);
  expect([schemaOf<Valid>(), schemaOf<Omit<Valid, 'x'>>()].map(keysOf)).toEqual([
    ['sku', 'note'],
    ['sku', 'note'],
  ]);
  expect([schemaOf<Form>(), schemaOf<Partial<Form>>()].map(keysOf)).toEqual([['id'], ['id']]);
  expect(keysOf(schemaOf<{ _brand: string } & { __typename: 'Car' }>())).toEqual([
    '_brand',
    '__typename',
  ]);
});

test('looks through NoInfer', () => {
  expect(schemaOf<{ line: NoInfer<Line> }>()).toEqual(schemaOf<{ line: Line }>());
});

describe('refuses', () => {
  type Deeper<T> = { value: T; a: Deeper<T[]>; b: Deeper<Set<T>> };
  const generic = <T>() => schemaOf<{ data: T }>();
  const partial = <T extends Line>() => schemaOf<Partial<T>>();

  test.each([
    [
      () => schemaOf<NoSuchType>(),
      'the type does not resolve: the compiler cannot work out NoSuchType',
    ],
    [
      () => schemaOf<HalfKnown>(),
      'the type at inner.lines does not resolve: the compiler cannot work out Absent',
    ],
    [() => schemaOf<{ all: Orphan[] }>(), 'the type at all does not resolve'],
    [() => schemaOf<Looser>(), 'cannot work out Absent'],
    [() => schemaOf<Pick<Orphan, 'id'>>(), 'cannot work out Absent'],
    [
      () => schemaOf<Priced>(),
      "cannot work out absent, which models.ts imports from './no-such-module'",
    ],
    [generic, 'the type at data depends on the type parameter T'],
    [partial, 'the type depends on the type parameter T'],
    [() => schemaOf<ReturnType<typeof JSON.parse>>(), 'the type is any, which says nothing'],
    [() => schemaOf<unknown>(), 'the type is unknown, which says nothing'],
    [() => schemaOf<() => void>(), 'the type is () => void, which says nothing'],
    [() => schemaOf(), 'schemaOf needs a type argument'],
    [() => schemaOf<Deeper<1>>(), 'goes on giving new types past the limit of 500 levels'],
    [() => [1].map(schemaOf<Line>), 'this call of schemaOf cannot be told from another'],
  ])('call %#', (call, cause) => {
    expect(failureOf(call)).toMatch(/^schemaOf<T>\(\)\n\nMatcher error: /);
    expect(failureOf(call)).toContain(cause);
  });

  test('no type for a member that it does not have', () => {
    expect(schemaOf<Pick<HalfKnown, 'id'>>()).toEqual(object({ id: number }));
  });
});

test("agrees with Octokit's own schemas on its example payloads", () => {
  const { properties, $defs } = schemaOf<EventPayloadMap>();
  const disagreements = new Set();
  let findings = 0;
  for (const { name, examples } of events.filter((event) => event.name in properties)) {
    const key = [`${name}_event`, `${name}$event`].find((each) => each in webhooks.definitions);
    const theirs = { $ref: `#/definitions/${key}`, definitions: webhooks.definitions };
    const ours = { ...properties[name], $defs };
    for (const payload of examples) {
      const [a, b] = [ours, theirs].map((schema) =>
        findDefaults(payload, { schema }).map(({ path }) => path),
      );
      findings += missing(payload, ours).length;
      for (const path of a.filter((each) => !b.includes(each))) {
        disagreements.add(`${name}: only the type has ${path}`);
      }
      for (const path of b.filter((each) => !a.includes(each))) {
        disagreements.add(`${name}: only the schema has ${path}`);
      }
    }
  }
  expect([...disagreements]).toEqual([]);
  expect(findings).toBeGreaterThan(1000);
});
