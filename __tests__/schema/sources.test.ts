import { Type } from '@sinclair/typebox';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { JSONSchema, Schema } from 'effect';
import { openApiSchema } from 'jest-dto-matchers';
import Joi from 'joi';
import * as v from 'valibot';
import { z } from 'zod';
import { z as zod3 } from 'zod/v3';
import { failureOf, misuseOf } from '../support/failure';
import { missing, object } from '../support/schemas';

const A = z.object({ city: z.string(), zip: z.string() });
const refusalOf = (schema) => misuseOf({ id: 1 }, (it) => it.toHaveNoDefaults({ schema }));

describe('references', () => {
  const draft7 = 'http://json-schema.org/draft-07/schema#';
  const tree = (reference) => ({ properties: { id: {}, next: reference } });
  const Node = z.object({
    id: z.number(),
    get next() {
      return Node;
    },
  });

  test.each([
    ["TypeBox's Recursive", Type.Recursive((next) => Type.Object({ id: Type.Number(), next }))],
    [
      "TypeBox's Module",
      Type.Module({
        A: Type.Object({ id: Type.Number(), next: Type.Ref('B') }),
        B: Type.Ref('A'),
      }).Import('A'),
    ],
    [
      "Fastify's names",
      { $ref: 'node#', definitions: { any: { $id: 'node', ...tree({ $ref: 'node#' }) } } },
    ],
    [
      'a pointer after a name',
      {
        $ref: 'lib#/$defs/N',
        $defs: { any: { $id: 'lib', $defs: { N: tree({ $ref: '#/$defs/N' }) } } },
      },
    ],
    [
      'a bundle',
      {
        $id: 'https://example.com/api/root.json',
        $ref: 'v1/node.json',
        $defs: {
          any: { $id: 'https://example.com/api/v1/node.json', ...tree({ $ref: 'node.json' }) },
        },
      },
    ],
    ['$anchor', { $ref: '#node', $defs: { any: { $anchor: 'node', ...tree({ $ref: '#node' }) } } }],
    [
      "draft-07's anchor",
      {
        $schema: draft7,
        $ref: '#node',
        definitions: { any: { $id: '#node', ...tree({ $ref: '#node' }) } },
      },
    ],
    ['$dynamicRef', { $dynamicAnchor: 'node', ...tree({ $dynamicRef: '#node' }) }],
    [
      '$dynamicRef to the root that extends it',
      {
        $id: 'strict',
        $dynamicAnchor: 'node',
        $ref: 'base',
        ...object('id'),
        $defs: {
          base: {
            $id: 'base',
            $dynamicAnchor: 'node',
            properties: { next: { $dynamicRef: '#node' } },
          },
        },
      },
    ],
    ['$recursiveRef', { $recursiveAnchor: true, ...tree({ $recursiveRef: '#' }) }],
    ['a recursive Zod schema inside', { allOf: [Node] }],
    ['a converted one inside', { allOf: [z.toJSONSchema(Node)] }],
  ])('follows %s', (_, schema) => {
    expect(missing({ id: 1, next: { next: {} } }, schema).sort()).toEqual([
      'next.id',
      'next.next.id',
      'next.next.next',
    ]);
  });

  test('ignores the siblings of $ref in draft-07', () => {
    const schema = { $ref: '#/definitions/A', ...object('y'), definitions: { A: object('x') } };
    expect(missing({}, { $schema: draft7, ...schema })).toEqual(['x']);
  });

  test('keeps the dialect of the document in a part that has a name', () => {
    const part = { $id: 'part', allOf: [{ $ref: '#/definitions/A', ...object('y') }] };
    const schema = { allOf: [part], definitions: { A: object('x') } };
    expect(missing({}, { $schema: draft7, ...schema })).toEqual(['x']);
    expect(missing({}, schema)).toEqual(['x', 'y']);
  });

  test('follows a pointer into a part that has a name, and reads its references there', () => {
    const lib = { $id: 'lib', $defs: { A: { $ref: '#/$defs/B' }, B: object('x') } };
    const schema = { $ref: '#/$defs/lib/$defs/A', $defs: { lib, B: object('y') } };
    expect(missing({}, schema)).toEqual(['x']);
  });

  test('takes the first schema of a name, and no $id from an example', () => {
    const named = (key) => ({ $id: 'it', ...object(key) });
    const schema = { $ref: 'it', example: { $id: 'it' }, $defs: { a: named('x'), b: named('y') } };
    expect(missing({}, schema)).toEqual(['x']);
  });

  test('takes the only target of a $dynamicRef, though the root is none', () => {
    const node = { $id: 'node', $dynamicAnchor: 'n', ...tree({ $dynamicRef: '#n' }) };
    expect(missing({ id: 1, next: { id: 1 } }, { $ref: 'node', $defs: { node } })).toEqual([
      'next.next',
    ]);
  });

  test('follows a chain deeper than the stack', () => {
    const $defs = Array.from({ length: 20_000 }, (_, n) =>
      tree({ $ref: `#/$defs/${(n + 1) % 20_000}` }),
    );
    expect(missing({ id: 1 }, { $ref: '#/$defs/0', $defs })).toEqual(['next']);
  });
});

const cyclic = { ...object('x'), not: {} };
cyclic.not = cyclic;

test.each([
  [
    'unevaluatedProperties',
    { a: {}, b: {} },
    { allOf: [object('a')], unevaluatedProperties: object('x') },
    ['b.x'],
  ],
  [
    'unevaluatedItems',
    [{}, {}],
    { allOf: [{ prefixItems: [{}] }], unevaluatedItems: object('x') },
    ['[1].x'],
  ],
  [
    'a pattern with the u flag',
    { é: {}, 1: {} },
    { patternProperties: { '^\\p{L}$': object('x') } },
    ['é.x'],
  ],
  [
    'a pattern that the u flag refuses',
    { a_: {} },
    { patternProperties: { '^a\\_': object('x') } },
    ['a_.x'],
  ],
  ['a cycle under not', {}, cyclic, ['x']],
  [
    'a Zod schema inside a JSON Schema',
    { data: { city: 'x' } },
    { properties: { data: A } },
    ['data.zip'],
  ],
  [
    'the inside of a Zod map and set',
    new Map([['a', new Set([{ zip: '1' }])]]),
    z.map(z.string(), z.set(A)),
    ['a[0].city'],
  ],
  ["Effect's converted schema", {}, JSONSchema.make(Schema.Struct({ id: Schema.Number })), ['id']],
])('reads %s', (_, value, schema, paths) => {
  expect(missing(value, schema)).toEqual(paths);
});

test("takes Zod's converted schema as it was converted", () => {
  const input = z
    .object({ sent: z.string() })
    .transform(({ sent }) => ({ kept: sent }))
    .pipe(z.object({ kept: z.string() }));
  expect(missing({}, z.toJSONSchema(input, { io: 'input', target: 'openapi-3.0' }))).toEqual([
    'sent',
  ]);
});

test('reads Valibot over a trim, a date and a transform', () => {
  const schema = v.object({
    name: v.pipe(v.string(), v.trim()),
    at: v.optional(v.date()),
    id: v.pipe(
      v.object({ value: v.string() }),
      v.transform(({ value }) => value),
    ),
  });
  expect(missing({ id: 'a' }, toStandardJsonSchema(schema))).toEqual(['name', 'at']);
});

test('does not demand a forbidden key in a Joi tuple', () => {
  const user = Joi.object({ id: Joi.number(), hash: Joi.string().forbidden() });
  const schema = Joi.object({ pair: Joi.array().ordered(user, Joi.number()) });
  expect({ pair: [{ id: 1 }, 2] }).toHaveNoDefaults({ schema });
  expect({ pair: [{ other: 1 }, 2] }).not.toHaveNoDefaults({ schema });
});

test("does not demand Joi's forbidden keys, at any depth", () => {
  const user = Joi.object({
    id: Joi.number(),
    hash: Joi.string().forbidden(),
    raw: Joi.any().strip(),
  });
  const schema = Joi.object({
    one: user.allow(null),
    many: Joi.array().items(user),
    mixed: Joi.array().items(Joi.string(), user),
    either: Joi.alternatives(Joi.string(), user),
    role: Joi.forbidden(),
  });
  expect(missing({ one: {}, many: [{}], mixed: [{}], either: {} }, schema)).toEqual([
    'one.id',
    'many[0].id',
    'mixed[0].id',
    'either.id',
  ]);
});

test.each([
  [class UserDto {}, 'Pass schemaOf<UserDto>()'],
  [Schema.Struct({ id: Schema.Number }), 'JSONSchema.make(schema)'],
  [zod3.object({ id: zod3.number() }), 'zodToJsonSchema(schema)'],
  [{ properties: { data: zod3.object({}) } }, 'zodToJsonSchema(schema)'],
  [v.object({ id: v.number() }), 'toStandardJsonSchema(schema)'],
  [{ ...object('id'), patternProperties: { '(': {} } }, 'pattern "(" is no regular expression'],
  [{ contains: object('id') }, 'declares properties under contains'],
  [{ contains: { anyOf: [object('id')] } }, 'declares properties under contains'],
  [{ openapi: '3.1.0', paths: {} }, 'is a whole OpenAPI document'],
  [{ swagger: '2.0', paths: {} }, 'is a whole OpenAPI document'],
  [{ $ref: '#/$defs/toString', $defs: {} }, 'does not resolve'],
  [
    {
      $ref: 'a',
      $defs: Object.fromEntries(
        [...'ab'].map((id) => [id, { $id: id, $dynamicAnchor: 'n', items: { $dynamicRef: '#n' } }]),
      ),
    },
    'has several possible targets',
  ],
])('schema %# is refused, with what to do', (schema, advice) => {
  expect(refusalOf(schema)).toContain(advice);
});

test("ends the advice with the library's converter, where that is not known", () => {
  expect(refusalOf({ '~standard': { vendor: 'acme' } })).toMatch(/^the acme .* converter$/);
});

test('follows a Zod map that contains itself once', () => {
  const Folder = z.object({
    name: z.string(),
    get inner() {
      return z.map(z.string(), Folder);
    },
  });
  const value = { name: 'a', inner: new Map([['b', { inner: new Map() }]]) };
  expect(missing(value, Folder)).toEqual(['inner.b.name']);
  expect(missing([value], z.set(Folder))).toEqual(['[0].inner.b.name']);
});

test('reads a schema again only if its owner has changed it', () => {
  let conversions = 0;
  const jsonSchema = { output: () => (conversions++, object('x')) };
  const schema = { properties: { at: { '~standard': { vendor: 'zod', jsonSchema } } } };
  for (const value of [{ at: {} }, { at: {} }]) expect(missing(value, schema)).toEqual(['at.x']);
  expect(conversions).toBe(1);
});

test('sees each change that its owner makes to a schema', () => {
  const schema = {
    $ref: '#/$defs/A',
    $defs: { A: { properties: { at: object('x') }, required: [] } },
  };
  const changes = [
    [() => {}, ['at.x']],
    [() => (schema.$defs.A.properties.at.properties.y = {}), ['at.x', 'at.y']],
    [() => delete schema.$defs.A.properties.at.properties.x, ['at.y']],
    [() => schema.$defs.A.required.push('id'), ['at.y', 'id']],
    [() => (schema.$defs.A.properties.at = A), ['at.city', 'at.zip', 'id']],
    [() => (schema.$defs.A = object('z', 'w')), ['z', 'w']],
    [() => delete schema.$defs.A.properties.w, ['z']],
    [
      () => (
        (schema.$defs.A.properties.v = schema.$defs.A.properties.z),
        delete schema.$defs.A.properties.z
      ),
      ['v'],
    ],
  ];
  for (const [change, paths] of changes) {
    change();
    expect(missing({ at: {} }, schema)).toEqual(paths);
  }
});

test("asks a converter of the user's own again", () => {
  let key = 'a';
  const schema = { '~standard': { jsonSchema: { output: () => object(key) } } };
  expect(missing({}, schema)).toEqual(['a']);
  key = 'b';
  expect(missing({}, schema)).toEqual(['b']);
});

describe('openApiSchema', () => {
  test('follows a reference to a response, a range of statuses, and prefers JSON', () => {
    const content = {
      'text/csv': { schema: { type: 'string' } },
      'application/problem+json': { schema: object('title') },
    };
    const responses = {
      201: { content: { '*/*': { schema: object('id') } } },
      '4XX': { $ref: '#/components/responses/Bad' },
    };
    const api = {
      openapi: '3.1.0',
      paths: { '/a~b/%': { post: { responses } } },
      components: { responses: { Bad: { content } } },
    };
    expect(missing({}, openApiSchema(api, 'POST /a~b/%'))).toEqual(['id']);
    expect(missing({}, openApiSchema(api, 'POST /a~b/%', 422))).toEqual(['title']);
  });

  test('needs a document', () => {
    expect(failureOf(() => openApiSchema('api.yaml', 'Pet'))).toContain('must be a parsed OpenAPI');
  });
});
