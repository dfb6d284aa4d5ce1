import { gapsOf, mappingOf } from 'jest-dto-matchers';
import type { Page, Team } from '../support/entities';
import { failureOf } from '../support/failure';
import { counted } from '../support/mappers';

const thorough = true;

test('a relation that is never read is one field', () => {
  const mapper = counted((p: Page) => ({ id: p.id, title: p.title, by: p.user.email }));
  const { dropped, ...others } = gapsOf(mapper, { thorough });
  expect(others).toEqual({});
  expect(dropped.filter((path) => !/(?:text|count|flag)\d+$/.test(path)).join(' ')).toBe(
    'events groups parent secret shares team user.events user.groups user.id user.parent user.secret user.shares user.team user.user user.users users',
  );
  expect(mapper.calls).toBeLessThan(2000);
});

test('one that is read is filled, however deep it lies', () => {
  const mapper = (t: Team) => ({
    ids: t.users.map((u) => u.id),
    verbs: t.users.flatMap((u) => u.team.groups.flatMap((g) => g.events.map((e) => e.verb))),
  });
  expect(mappingOf(mapper)).toEqual({
    'ids[*]': ['users[*].id'],
    'verbs[*]': ['users[*].team.groups[*].events[*].verb'],
  });
  expect(Object.keys(gapsOf(mapper))).toEqual(['dropped']);
});

describe('in drops', () => {
  test('it may be named whole, or by a path below it', () => {
    expect((p: Page) => ({ id: p.id })).toMapEveryField({
      drops: ['*', '!id', 'team.users[*].secret'],
    });
    expect(failureOf(() => gapsOf((p: Page) => p.id, { drops: ['team.secrte'] }))).toContain(
      'drops "team.secrte" matches no field of the source (did you mean "team.secret"?)',
    );
  });

  test('it leaks if it is read, even under a rule', () => {
    const mapper = (p: Page) => ({
      id: p.id,
      note: !p.flag2 && !p.flag3 ? p.team.user.secret : 'none',
    });
    expect(gapsOf(mapper, { drops: ['*', '!id', '!flag2', '!flag3'] })).toEqual({
      'not dropped': ['team.user.secret'],
    });
  });

  test('it leaks if it is handed on whole', () => {
    const gaps = gapsOf((p: Page) => ({ id: p.id, team: p.team as object }), {
      drops: ['*', '!id', '!team', 'team.secret'],
    });
    expect(gaps['not dropped']).toEqual(['team.secret']);
  });
});

test('a mapper that follows its own type comes to an end', () => {
  const toTree = (p: Page): { title: string; parent: object | null } => ({
    title: p.title,
    parent: p.parent ? toTree(p.parent) : null,
  });
  expect(Object.keys(gapsOf(toTree))).toEqual(['dropped']);
});

test('nothing is said to be unset below where the source stops', () => {
  type Doc = { type: string; text?: string; content?: Doc[] };
  const EMPTY: Doc = { type: 'doc', content: [{ type: 'paragraph' }] };
  const mapper = (p: Page & { body: Doc | null }) => ({ id: p.id, body: p.body ?? EMPTY });
  expect(Object.keys(gapsOf(mapper))).toEqual(['dropped']);
});

test('one that reads all there is gets a source that stops', () => {
  const drops = ['team.user.secret' as const];
  expect(gapsOf((p: Page) => JSON.stringify(p), { drops })).toEqual({ 'not dropped': drops });
});
