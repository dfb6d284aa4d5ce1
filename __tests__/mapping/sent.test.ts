// What a result's own toJSON returns is what gets sent.
import { gapsOf, mappingOf } from 'jest-dto-matchers';

type Row = { id: number; firstName: string; secret: string };
const drops = ['secret'];
const LEAK = { 'not dropped': ['secret'] };

class Keeper {
  #row: Row;
  constructor(row: Row) {
    this.#row = row;
  }
  toJSON() {
    return this.#row;
  }
}
class Leaky extends Keeper {
  id: number;
  constructor(row: Row) {
    super(row);
    this.id = row.id;
  }
}
class Renaming {
  id: number;
  firstName: string;
  constructor(row: Row) {
    this.id = row.id;
    this.firstName = row.firstName;
  }
  toJSON() {
    return { id: this.id, first_name: this.firstName };
  }
}

test('a secret that only toJSON gives is a leak', () => {
  expect(gapsOf((r: Row) => new Leaky(r), { drops })).toEqual(LEAK);
  expect(gapsOf((r: Row) => new Keeper(r), { drops })).toEqual(LEAK);
  expect(gapsOf((r: Row) => ({ all: [{ user: new Leaky(r) }] }), { drops })).toEqual(LEAK);
  expect(gapsOf((r: Row) => ({ id: r.id, toJSON: () => r }), { drops })).toEqual(LEAK);
});

test('also under a rule', () => {
  const mapper = (r: Row & { a: boolean; b: boolean }) => ({
    id: r.id,
    flags: [r.a, r.b],
    toJSON: () => ({ name: r.firstName, note: !r.a && !r.b ? r.secret : 'none' }),
  });
  expect(gapsOf(mapper, { drops })).toEqual(LEAK);
});

test('mappingOf shows what nothing else sends, and no more', () => {
  expect(mappingOf((r: Row) => new Leaky(r))).toEqual({
    id: ['id'],
    'toJSON.firstName': ['firstName'],
    'toJSON.secret': ['secret'],
  });
  expect(mappingOf((r: Row) => new Renaming(r))).toEqual({ id: ['id'], firstName: ['firstName'] });
  expect(gapsOf((r: Row) => new Renaming(r), { drops, thorough: true })).toEqual({});
});

test('a toJSON that deletes or throws does no harm', () => {
  const shared = {
    label: 'label',
    pin: 'pin',
    toJSON() {
      delete this.pin;
      return { label: this.label };
    },
  };
  const broken = { label: 'label', toJSON: () => JSON.parse('') };
  expect(gapsOf((r: { id: number }) => ({ id: r.id, shared, broken }))).toEqual({});
  expect(shared.pin).toBe('pin');
});
