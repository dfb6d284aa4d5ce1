// Mappers that hold a business rule. Each sound one stands beside one that has lost a condition.
import { gapsOf, mappingOf } from 'jest-dto-matchers';

type Maybe = Date | null;
type Gone = { deletedAt: Maybe; bannedAt: Maybe };
type Life = { paidAt: Maybe; sentAt: Maybe; voidedAt: Maybe };
type Items = { items: { id: number; deletedAt: Maybe; hidden: boolean }[] };
type Due = { paidAt: Maybe; dueAt: Date };
type Span = { startsAt: Date; endsAt: Date };
type Stamps = { createdAt: Date; updatedAt: Date };
type Events = { events: { at: Date; state: 'open' | 'closed' }[] };
type Access = { ownerId: number; viewerId: number; frozen: boolean };
type Role = { role: string; verified: boolean };
type Usage = { usage: Record<string, number> };
type Names = { names: Record<string, string>; ownerId: string };
type Scopes = { scopes: string[]; locked: boolean };
type Sized = { body: string; score: number; tags: string[] };

const ADMIN = 'admin';
const LIMITS = { body: 500 };
const ICONS: Record<string, string> = { pdf: 'document', png: 'picture' };
const toRole = (r: Role) => ({ isAdmin: r.role === 'admin' && r.verified });
class RoleDto {
  isAdmin: boolean;
  constructor(r: Role) {
    this.isAdmin = r.role === 'admin' && r.verified;
  }
}
const idsOf = (items: Items['items']) => ({ ids: items.map(({ id }) => id) });

const SOUND = {
  active: (r: Gone) => ({ isActive: !r.deletedAt && !r.bannedAt }),
  status: (r: Life) => ({
    status: r.voidedAt ? 'void' : r.paidAt ? 'paid' : r.sentAt ? 'sent' : 'draft',
  }),
  filtered: (r: Items) => idsOf(r.items.filter((i) => !i.deletedAt && !i.hidden)),
  overdue: (r: Due) => ({ isOverdue: !r.paidAt && r.dueAt < new Date() }),
  running: (r: Span) => ({ isLive: r.startsAt <= new Date() && new Date() < r.endsAt }),
  edited: (r: Stamps) => ({ isEdited: +r.updatedAt !== +r.createdAt }),
  latest: (r: Events) => ({ now: r.events.toSorted((a, b) => +b.at - +a.at)[0]?.state ?? 'new' }),
  owner: (r: Access) => ({ canEdit: r.ownerId === r.viewerId && !r.frozen }),
  sized: (r: Sized) => ({
    isLong: r.body.length > 500,
    isFair: r.score >= 40 && r.score < 60,
    hasMany: r.tags.length > 20,
  }),
  wrapped: (r: Role) => toRole(r),
  constructed: (r: Role) => new RoleDto(r),
  named: (r: Role) => ({ isAdmin: r.role === ADMIN && r.verified }),
  namedLength: (r: { body: string }) => ({ isLong: r.body.length > LIMITS.body }),
  icon: (r: { kind: string }) => ({ icon: ICONS[r.kind] ?? 'file' }),
  included: (r: Scopes) => ({
    canSync: r.scopes.includes('read') && r.scopes.includes('write') && !r.locked,
  }),
  matched: (r: { path: string }) => ({ isPdf: /\.pdf$/i.test(r.path) }),
  usage: (r: Usage) => ({ input: r.usage.input ?? 0 }),
  lookedUp: (r: Names) => ({ owner: r.names[r.ownerId] as string | undefined }),
};

test.each(Object.entries(SOUND))('%s passes', (_, mapper) => {
  expect(mapper).toMapEveryField();
  expect(mapper).toMapEveryField({ thorough: true });
});

const FAULTY = {
  active: (r: Gone) => ({ isActive: !r.deletedAt }),
  status: (r: Life) => ({ status: r.voidedAt ? 'void' : r.paidAt ? 'paid' : 'draft' }),
  filtered: (r: Items) => idsOf(r.items.filter((i) => !i.deletedAt)),
  overdue: (r: Due) => ({ isOverdue: !r.paidAt }),
  running: (r: Span) => ({ isLive: r.startsAt <= new Date() }),
  edited: (r: Stamps) => ({ isEdited: +r.updatedAt < Date.now() }),
  latest: (r: Events) => ({ now: r.events[0]?.state ?? 'new' }),
  owner: (r: Access) => ({ canEdit: r.ownerId === r.viewerId }),
  sized: (r: Sized) => ({ isLong: r.body.length > 500, hasMany: r.tags.length > 20 }),
  named: (r: Role) => ({ isAdmin: r.role === ADMIN }),
  unnamed: (r: Role) => ({ isAdmin: r.verified }),
  icon: (_: { kind: string }) => ({ icon: ICONS.pdf }),
  included: (r: Scopes) => ({ canSync: r.scopes.includes('read') && r.scopes.includes('write') }),
  usage: (_: Usage) => ({ input: 1 }),
  lookedUp: (r: Names) => ({ owner: Object.values(r.names)[0] }),
};
const LOST = {
  active: 'bannedAt',
  status: 'sentAt',
  filtered: 'items[*].hidden',
  overdue: 'dueAt',
  running: 'endsAt',
  edited: 'createdAt',
  latest: 'events[*].at',
  owner: 'frozen',
  sized: 'score',
  named: 'verified',
  unnamed: 'role',
  icon: 'kind',
  included: 'locked',
  usage: 'usage',
  lookedUp: 'ownerId',
};

test.each(Object.entries(FAULTY))('%s, less one condition, drops that field', (name, mapper) => {
  expect(gapsOf(mapper)).toEqual({ dropped: [LOST[name]] });
});

test('mappingOf names each field of a rule', () => {
  expect(mappingOf(SOUND.owner)).toEqual({ canEdit: ['ownerId', 'viewerId', 'frozen'] });
});

test('mappingOf names a field of a rule that is copied elsewhere too', () => {
  const mapper = (r: Gone & { isListed: boolean }) => ({
    isListed: r.isListed,
    isOpen: !r.deletedAt && !r.bannedAt && r.isListed ? 'yes' : undefined,
  });
  expect(mappingOf(mapper)).toEqual({
    isListed: ['isListed'],
    isOpen: ['deletedAt', 'bannedAt', 'isListed'],
  });
});

describe('a property whose namesake is its guard', () => {
  type Named = { name: string | null; nickname?: string };

  test('is not crossed if it falls back on that namesake', () => {
    const mapper = (r: Named) => ({ name: r.name ? (r.nickname ?? r.name) : 'anonymous' });
    expect(gapsOf(mapper, { thorough: true })).toEqual({});
  });

  test('is crossed if it never holds its value', () => {
    const mapper = (r: Named) => ({ name: r.name ? (r.nickname ?? 'none') : 'anonymous' });
    expect(gapsOf(mapper, { thorough: true })).toEqual({ crossed: ['name'] });
  });
});

test.each([false, true])(
  'a leak under the twelfth member is found, with thorough: %p',
  (thorough) => {
    type Row = {
      kind: 'a' | 'b' | 'c' | 'd' | 'e' | 'f' | 'g' | 'h' | 'i' | 'j' | 'k' | 'l';
      pin: string;
    };
    const mapper = (r: Row) => ({ kind: r.kind, note: r.kind > 'k' ? r.pin : 'none' });
    expect(gapsOf(mapper, { drops: ['pin'], thorough })).toEqual({ 'not dropped': ['pin'] });
  },
);

describe('a key with a dot in it', () => {
  type Settings = { 'db.name': string; 'net.port': string };

  test('is one name', () => {
    expect((r: Settings) => ({ ...r })).toMapEveryField();
    expect(
      gapsOf((r: Settings) => ({ 'db.name': r['net.port'], 'net.port': r['db.name'] })),
    ).toEqual({
      crossed: ['["db.name"]', '["net.port"]'],
    });
  });

  test('is matched by skip', () => {
    const mapper = (r: Settings) => ({ 'db.name': r['db.name'] });
    expect(mapper).toMapEveryField({ skip: { 'net.port': ['dropped'] } });
  });

  test('is matched by except', () => {
    const mapper = (r: { id: number }) => ({ id: r.id, '@odata.id': '' });
    expect(gapsOf(mapper)).toEqual({ 'never set': ['["@odata.id"]'] });
    expect(mapper).toMapEveryField({ except: ['@odata.id'] });
  });
});
