// Each rule is tried both ways: as a sound property, and as the guard of a secret.
import dayjs from 'dayjs';
import { gapsOf } from 'jest-dto-matchers';
import { failureOf } from '../support/failure';
import { gapsOfUntyped } from '../support/untyped';
import { BOTS, SUPPORT } from './policy/built';
import { Level, Policy, ROLES } from './policy/roles';

type Guarded<Row> = Row & { on: boolean; secret: string };
type Role = Guarded<{ role: string }>;
type Text = Guarded<{ text: string }>;
type Timed = Guarded<{ at: Date }>;
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the case under test
type Loose = Guarded<{ meta: any }>;

const { ADMIN } = ROLES;
const DOMAIN = 'acme.com';
const DAY = 24 * 60 * 60 * 1000;
const ageInDays = (date: Date) => Math.floor((Date.now() - date.getTime()) / DAY);
const shown = (r: Guarded<object>, holds: unknown) => (holds && !r.on ? r.secret : 'none');

const RULES = {
  'a destructured constant': (r: Role) => shown(r, r.role === ADMIN),
  'a function in an object': (r: Role) => shown(r, Policy.isOwner(r.role)),
  'a literal type in a .d.ts': (r: Role) => shown(r, r.role === SUPPORT),
  'a tuple in a .d.ts': (r: Role) => shown(r, (BOTS as readonly string[]).includes(r.role)),
  "an enum's implicit member": (r: Guarded<{ level: number }>) => shown(r, r.level === Level.High),
  'a window of fractions': (r: Guarded<{ ratio: number }>) =>
    shown(r, r.ratio > 0.5 && r.ratio < 0.8),
  'a scaled window': (r: Guarded<{ cents: number }>) =>
    shown(r, r.cents / 100 >= 50 && r.cents / 100 < 200),
  'a ratio of two fields': (r: Guarded<{ paid: number; total: number }>) => {
    const share = r.paid / r.total;
    return shown(r, share > 0.25 && share < 0.5);
  },
  'a window of days': (r: Timed) => {
    const days = ageInDays(r.at);
    return shown(r, days > 30 && days <= 60);
  },
  'a window of milliseconds': (r: Timed) => {
    const left = r.at.getTime() - Date.now();
    return shown(r, left > 30 * DAY && left < 45 * DAY);
  },
  "a library's hours": (r: Timed) => {
    const hours = dayjs().diff(r.at, 'hours');
    return shown(r, hours >= 24 && hours < 48);
  },
  'the length of a stay': (r: Guarded<{ from: Date; to: Date }>) => {
    const nights = (r.to.getTime() - r.from.getTime()) / DAY;
    return shown(r, nights >= 7 && nights < 14);
  },
  'two fixed dates': (r: Timed) =>
    shown(r, r.at >= new Date('2019-03-01') && r.at < new Date('2019-04-01')),
  'a day and an hour': (r: Timed) => shown(r, r.at.getDay() === 5 && r.at.getHours() >= 22),
  'a start and an end': (r: Text) =>
    shown(r, r.text.startsWith('exports/') && r.text.endsWith('.csv')),
  'a template': (r: Text) => shown(r, r.text.endsWith(`@${DOMAIN}`)),
  'a split': (r: Text) => shown(r, r.text.split('@')[1] === 'acme.com'),
  'a destructured split': (r: Text) => {
    const [, , area] = r.text.split('/');
    return shown(r, area === 'admin');
  },
  'a slice': (r: Text) => shown(r, r.text.slice(4, 6) === 'DE'),
  'a start and a length': (r: Text) => shown(r, r.text.startsWith('sk_') && r.text.length === 32),
  'a parsed amount': (r: Text) => shown(r, parseFloat(r.text) > 10000),
  'an id as text': (r: Guarded<{ sub: string; ownerId: number }>) =>
    shown(r, r.sub === String(r.ownerId)),
  'a flag in any': (r: Loose) => shown(r, r.meta.debug === true),
  'two keys in any': (r: Loose) => shown(r, r.meta?.log?.level > 3 && r.meta.env === 'dev'),
  'a flag in a record of unknown': (r: Guarded<{ meta: Record<string, unknown> }>) =>
    shown(r, r.meta.debug === true),
};

test.each(Object.entries(RULES))('%s is reached', (_, mapper) => {
  expect(gapsOf(mapper)).toEqual({});
  expect(gapsOf(mapper, { drops: ['secret'] })).toEqual({ 'not dropped': ['secret'] });
});

test('a property that is cut from a prefixed text is set', () => {
  const mapper = ({ header: v }: { header: string }) => ({
    token: v.startsWith('Bearer ') ? v.slice(7) : undefined,
  });
  expect(gapsOf(mapper)).toEqual({});
});

test("in a JavaScript file, the values come from the mapper's text", () => {
  const from = { cents: 101, key: 'key', at: new Date('2021-03-02T10:20:30Z'), secret: 'secret' };
  const mapper = (r) => ({
    note:
      r.cents / 100 >= 50 &&
      r.cents / 100 < 200 &&
      r.key.startsWith('exports/') &&
      r.key.endsWith('.csv') &&
      r.at.getMonth() === 11
        ? r.secret
        : 'none',
  });
  expect(gapsOfUntyped(mapper, { from })).toEqual({});
});

describe('a field that shows no effect', () => {
  type Row = { id: number; code: string };

  test('is said to be read if it was, and from is offered before drops', () => {
    const mapper = (r: Row) => ({ id: r.id, sort: btoa(r.code) === 'QUJD' ? 'known' : 'other' });
    expect(failureOf(() => expect(mapper).toMapEveryField())).toMatch(
      /\+ code: dropped: the mapper reads it, but .*\n.* holds in from\n.*meant: drops: \['code'\]/,
    );
    expect(mapper).toMapEveryField({ from: { id: 1, code: 'ABC' } });
  });

  test('is not if it was not', () => {
    const mapper = (r: Row) => ({ id: r.id });
    expect(failureOf(() => expect(mapper).toMapEveryField())).not.toMatch(/reads it|in from/);
  });
});
