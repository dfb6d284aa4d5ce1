import { filled, openApiSchema, schemaOf } from 'jest-dto-matchers';
import { expect } from 'runner';
import { type Line, type User, typeOf, user } from './model';

declare const standard: { '~standard': { types?: { input: string; output: Line } | undefined } };
declare const typeBox: { static: Line; type: 'object' };

expect(user).toHaveNoDefaults({ schema: schemaOf<User>(), except: ['note'] });
typeOf(filled(schemaOf<User>())).is<User>();
typeOf(filled(standard, { sku: 'a' })).is<Line>();
typeOf(filled(typeBox)).is<Line>();
typeOf(filled<Line>({ type: 'object' }, { note: null })).is<Line>();
filled(openApiSchema({}, 'User', 200), { any: { thing: 1 } }).any.thing satisfies number;
filled(schemaOf<User>(), {
  address: { city: 'Oslo' },
  lines: [{ note: null }, {}],
  note: undefined,
});

// @ts-expect-error a key that the type lacks
filled(schemaOf<User>(), { address: { ctiy: 'Oslo' } });
// @ts-expect-error a value of the wrong type
filled(schemaOf<User>(), { lines: [{ sku: 1 }] });
// @ts-expect-error a key that the library's schema lacks
filled(standard, { skew: 'a' });
