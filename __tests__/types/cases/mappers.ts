import { type Gaps, filled, gapsOf, mappingOf, schemaOf } from 'jest-dto-matchers';
import { expect } from 'runner';
import { type Line, type User, anything, typeOf, user } from './model';

declare const toLine: (source: User) => Line;
declare const toLines: (source: User, locale?: string) => Promise<{ all: Line[] }>;

typeOf(expect(toLine).toMapEveryField()).is<void>();
typeOf(expect(toLines).not.toMapEveryField()).is<Promise<void>>();
expect(toLine).toMapEveryField({
  drops: ['id', 'lines[*].note', '**.zip'],
  skip: ['address', 'note'],
  except: ['sku', 'note'],
  allow: { note: ['null'] },
  from: user,
  because: 'reasons',
});
await expect(toLines).toMapEveryField({ except: ['all[*].note'], from: filled(schemaOf<User>()) });
expect((source: Line) => ({ id: source.sku })).toMapEveryField({
  drops: ['note'],
  allow: ['null'],
});
expect(anything).toMapEveryField({ from: { any: 1 }, drops: ['any'], schema: {} });
typeOf(mappingOf(toLine, { skip: ['id', 'note'] })).is<Record<string, string[]>>();
typeOf(mappingOf(toLines)).is<Promise<Record<string, string[]>>>();

// @ts-expect-error a path of the result in drops
expect(toLine).toMapEveryField({ drops: ['sku'] });
// @ts-expect-error a typo in skip
expect(toLine).toMapEveryField({ drops: ['id'], skip: ['note', 'adress'] });
// @ts-expect-error a path of the source in except
expect(toLine).toMapEveryField({ except: ['id'] });
// @ts-expect-error a typo in what an async mapper gives
await expect(toLines).toMapEveryField({ except: ['all[*].noet'] });
// @ts-expect-error a source of another type
expect(toLine).toMapEveryField({ from: { sku: 'A' } });
// @ts-expect-error a typo in drops
mappingOf(toLine, { drops: ['di'] });

expect(toLine).toMapEveryField({ drops: ['*', '!id', 'address', '!address.city'] });
expect((source: { '!id': 1 }) => source).toMapEveryField({ drops: ['!id'] });
expect(toLine).toMapEveryField({
  skip: { 'address.zip': ['breaks without'], sku: ['crossed', 'loses'], secret: ['undeclared'] },
});
expect(toLine).toMapEveryField({ skip: ['id', { note: ['dropped'] }] });
expect(toLine).toMapEveryField({ make: { Date, Map, UserId: (n) => n.toFixed() } });
filled(schemaOf<User>(), {}, { make: { UserId: (n) => n.toFixed() } });

// @ts-expect-error a typo after !
expect(toLine).toMapEveryField({ drops: ['address', '!address.ctiy'] });
// @ts-expect-error a typo in skip by path
expect(toLine).toMapEveryField({ skip: { adress: ['dropped'] } });
// @ts-expect-error no such finding
expect(toLine).toMapEveryField({ skip: { address: ['droped'] } });
// @ts-expect-error neither a class nor a function
expect(toLine).toMapEveryField({ make: { UserId: 'usr_1' } });

expect(toLine).toMapEveryField({ thorough: true, skip: { sku: ['wrong type', 'breaks on'] } });

const toText = (user: User) => JSON.stringify(user);
expect(toText).toRoundTrip((text) => text.length, { except: ['address.city'], skip: ['id'] });
expect((user: User) => user).toRoundTrip({ make: { Date }, because: 'it is a clone' });
await expect(async (user: User) => toText(user)).toRoundTrip((text: string) => text);

// @ts-expect-error back does not take the result
expect(toText).toRoundTrip((row: { id: number }) => row);
// @ts-expect-error a typo in except, which is about the source
expect(toText).toRoundTrip((text) => text, { except: ['adress'] });
// @ts-expect-error it takes no drops
expect((user: User) => user).toRoundTrip({ drops: ['id'] });

declare const toLink: (source: User, baseUrl: string) => Line;
typeOf(gapsOf(toLink, { drops: ['id'], thorough: true })).is<Gaps>();
typeOf(gapsOf(toLines)).is<Promise<Gaps>>();
typeOf(mappingOf(toLink)).is<Record<string, string[]>>();
expect(toLink).toMapEveryField({ drops: ['id'], skip: { added: ['changes its source'] } });
for (const mapper of Object.values({ toLine, toLines, toLink })) await gapsOf(mapper);

// @ts-expect-error a typo in drops
gapsOf(toLink, { drops: ['di'] });
// @ts-expect-error no such finding
void gapsOf(toLink).droped;
