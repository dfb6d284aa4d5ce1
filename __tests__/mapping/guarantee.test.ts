// The whole enumeration is among the trials. These are the ways in which a plan could still miss a rule.
import { filled, gapsOf } from 'jest-dto-matchers';
import { z } from 'zod';

const MEMBERS = ['draft', 'open', 'paid', 'late', 'void'] as const;
const State = z.enum(MEMBERS);
const RULES = MEMBERS.flatMap((b) =>
  MEMBERS.map((c) => (r) => r.a === 'paid' && r.b === b && r.c === c),
);
const LEAK = { 'not dropped': ['secret'] };

const gapsFor = (shape, mapper, drops?) =>
  gapsOf(mapper as (row: object) => object, {
    from: filled(z.object({ a: State, b: State, c: State, ...shape })),
    drops,
  });
const kept = ({ a, b, c }) => ({ a, b, c });
const always = (gaps) => Array(RULES.length).fill(gaps);

test('a secret behind three members is found', () => {
  const all = RULES.map((holds) =>
    gapsFor({ secret: z.string() }, (r) => ({ ...kept(r), note: holds(r) ? r.secret : '-' }), [
      'secret',
    ]),
  );
  expect(all).toEqual(always(LEAK));
});

test('so is one that only shows whether it is there', () => {
  const shape = { secret: z.string().optional() };
  const all = RULES.map((holds) =>
    gapsFor(shape, (r) => ({ ...kept(r), note: holds(r) && 'secret' in r ? 'has' : '-' }), [
      'secret',
    ]),
  );
  expect(all).toEqual(always(LEAK));
});

test('and one in an object that may be absent', () => {
  const shape = { owner: z.object({ secret: z.string() }).nullish() };
  const mapper = (holds) => (r) => ({
    ...kept(r),
    has: !!r.owner,
    note: (holds(r) && r.owner?.secret) || '-',
  });
  const all = RULES.map((holds) => gapsFor(shape, mapper(holds), ['owner.secret']));
  expect(all).toEqual(always({ 'not dropped': ['owner.secret'] }));
});

test('and one in a mapper that refuses some pairs of values', () => {
  const shape = { on: z.boolean(), off: z.boolean(), secret: z.string() };
  const mapper = (holds) => (r) => {
    if (!r.on && !r.off) throw new Error('one of them must be set');
    return { ...kept(r), on: r.on, off: r.off, note: holds(r) ? r.secret : '-' };
  };
  expect(RULES.map((holds) => gapsFor(shape, mapper(holds), ['secret']))).toEqual(always(LEAK));
});

test('two properties under one rule are judged as well as one is', () => {
  const shape = { name: z.string(), nick: z.string(), city: z.string(), town: z.string() };
  const mapper = (holds) => (r) => ({
    ...kept(r),
    name: holds(r) ? r.name : r.nick,
    city: holds(r) ? r.city : r.town,
    key: r.name + r.city,
  });
  expect(RULES.map((holds) => gapsFor(shape, mapper(holds)))).toEqual(always({}));
});

test('a rule about every element of a list is reached', () => {
  const shape = { lines: z.array(z.object({ state: State })), secret: z.string() };
  const mapper = (member) => (r) => ({
    ...kept(r),
    states: r.lines.map(({ state }) => state),
    note:
      r.a === 'void' && r.b === member && r.lines[0] && r.lines.every((l) => l.state === 'late')
        ? r.secret
        : '-',
  });
  const all = MEMBERS.map((member) => gapsFor(shape, mapper(member), ['secret']));
  expect(all).toEqual(MEMBERS.map(() => LEAK));
});
