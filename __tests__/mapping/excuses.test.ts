import { failureOf } from '../support/failure';
import { faultsOf, optionsIn } from '../support/mappers';

type Owner = Record<'id' | 'a' | 'b' | 'c' | 'd' | 'e' | 'f', number> & {
  home: { city: string; zip: string };
};
type Row = { id: number; owner: Owner | null };
const toDto = (r: Row) => ({ id: r.id, ownerId: r.owner?.id });

describe('a path after ! in drops', () => {
  test('is taken out again, and judged like any other', () => {
    expect(toDto).toMapEveryField({ drops: ['owner', '!owner.id'] });
    expect(toDto).toMapEveryField({ drops: ['*', '!id', '!owner.id'] });
    expect(
      faultsOf(() => expect(toDto).toMapEveryField({ drops: ['owner', '!owner.id', '!owner.a'] })),
    ).toEqual(['owner.a: dropped']);
    const leaking = (r: Row) => ({ ...toDto(r), zip: r.owner?.home.zip });
    expect(
      faultsOf(() => expect(leaking).toMapEveryField({ drops: ['owner', '!owner.id'] })),
    ).toEqual(['owner.home.zip: not dropped']);
  });

  test('undoes only the paths before it', () => {
    expect(
      faultsOf(() => expect(toDto).toMapEveryField({ drops: ['!owner.id', 'owner'] })),
    ).toEqual(['owner: not dropped']);
    expect((r: Row) => ({ ...toDto(r), city: r.owner?.home.city })).toMapEveryField({
      drops: ['owner', '!owner.id', '!owner.home', '**.zip'],
    });
  });

  test('is the excuse for a leak from a container, which no skip of the container hides', () => {
    const drops = ['owner' as const];
    expect(failureOf(() => expect(toDto).toMapEveryField({ drops }))).toContain(
      "If that is meant: drops: ['!owner.id']",
    );
    const skip = { owner: ['not dropped' as const] };
    expect(faultsOf(() => expect(toDto).toMapEveryField({ drops, skip }))).toEqual([
      'owner.id: not dropped',
    ]);
    const flagged = (r: Row) => ({ id: r.id, isOwned: r.owner !== null });
    expect(failureOf(() => expect(flagged).toMapEveryField({ drops }))).toContain(
      "skip: { 'owner': ['not dropped'] }",
    );
  });

  test('must match a field', () => {
    expect(
      failureOf(() => expect(toDto).toMapEveryField({ drops: ['owner', '!owner.idd'] })),
    ).toContain('drops "!owner.idd" matches no field of the source (did you mean "!owner.id"?)');
  });

  test('is a key like any other, if the source has it', () => {
    expect((r: { id: number; '!id': string }) => ({ id: r.id })).toMapEveryField({
      drops: ['!id'],
    });
  });
});

describe('skip by path', () => {
  type Post = { body?: string; title: string; likes: number };
  const mapper = (r: Post) => ({ body: r.body.trim(), title: r.title, stars: r.likes || null });

  test('excuses the named findings and no others', () => {
    expect(mapper).toMapEveryField({ skip: { body: ['breaks without'], stars: ['loses'] } });
    expect(mapper).toMapEveryField({ skip: ['body', { likes: ['loses'] }] });
    const dropping = (r: Post) => ({ ...mapper(r), body: 'none', title: 'none' });
    expect(
      faultsOf(() =>
        expect(dropping).toMapEveryField({ skip: { '*': ['loses'], body: ['dropped'] } }),
      ),
    ).toEqual(['body: breaks without', 'title: dropped']);
  });

  test.each([
    [{ bdoy: ['dropped'] }, 'skip "bdoy" matches no field of the source (did you mean "body"?)'],
    [{ body: ['breaks'] }, 'unknown finding "breaks"'],
    [{ body: true }, 'option skip must be an array of paths, or an object'],
  ])('refuses %j', (skip, cause) => {
    expect(failureOf(() => expect(mapper).not.toMapEveryField({ skip }))).toContain(cause);
  });
});

test('a long run of dropped fields is folded, and the last line holds all the options', () => {
  const from = { id: 1, owner: null };
  const check = () =>
    expect((r: Row) => ({ ownerId: r.owner?.id, note: '' })).toMapEveryField({
      because: "it's public",
      make: {
        Unused: (n) => `no ${n}`, // It is one line all the same.
      },
      from,
      drops: ['id'],
    });
  expect(failureOf(check)).toMatchInlineSnapshot(`
   "expect(received).toMapEveryField()

   Found 8 faults in the mapper (because it's public)

   - Expected
   + Received

   - note: a non-blank string
   + note: never set: ""
     If that is meant: allow: { 'note': ['blank'] }
   - owner.*: source fields that reach the result
   + owner.*: dropped: the result is the same whatever is in 7 fields: a, b, c, d, e, f, home
     If that is meant: drops: ['owner', '!owner.id'], which also covers fields that are added later

   Options: drops id; make Unused; from

   If all of that is meant: { because: "it's public", make: { Unused: (n) => \`no \${n}\`, }, from, drops: ['owner', '!owner.id', 'id'], allow: { 'note': ['blank'] } }"
  `);
});

test('options that are no literal are spread', () => {
  const options = { allow: ['null' as const], skip: ['id' as const] };
  const message = failureOf(() =>
    expect((r: Row) => ({ owner: r.owner, n: 0, m: 0 })).toMapEveryField(options),
  );
  expect(optionsIn(message)).toBe(
    "{ ...options, allow: ['null'], skip: ['id', { 'n': ['never set'], 'm': ['never set'] }] }",
  );
});
