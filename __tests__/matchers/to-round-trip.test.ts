import { failureOf } from '../support/failure';

type Trip = { id: string; metres: number; seconds: number; score: number };
type TripRow = { trip_id: string; km: number; secs: number; score: number };
const toRow = (t: Trip): TripRow => ({
  trip_id: t.id,
  km: t.metres / 1024,
  secs: t.seconds,
  score: t.score,
});
const toDomain = (r: TripRow): Trip => ({
  id: r.trip_id,
  metres: r.km * 1024,
  seconds: r.secs,
  score: r.score,
});

class Cart {
  status = 'new';
  items: string[] = [];
}

const pathsOf = (check) => failureOf(check).match(/(?<=^\+ (?!Received))[^:]*/gm);
const refuse = (why: string): never => {
  throw new Error(why);
};

test('passes for a pair in either direction, and for a clone', () => {
  expect(toRow).toRoundTrip(toDomain);
  expect(toDomain).toRoundTrip(toRow);
  expect((t: Trip) => ({ ...t })).toRoundTrip();
  expect(failureOf(() => expect(toRow).not.toRoundTrip(toDomain))).toContain('not.toRoundTrip');
});

describe('fails for', () => {
  test('a pair that disagrees on a unit', () => {
    const back = (r: TripRow) => ({ ...toDomain(r), metres: r.km * 100 });
    expect(failureOf(() => expect(toRow).toRoundTrip(back))).toMatchSnapshot();
    expect(toRow).not.toRoundTrip(back);
  });

  test('two fields that are swapped on one side only', () => {
    const back = (r: TripRow) => ({ ...toDomain(r), seconds: r.score, score: r.secs });
    expect(pathsOf(() => expect(toRow).toRoundTrip(back))).toEqual(['seconds', 'score']);
  });

  test('a score that is never read', () => {
    const back = (r: TripRow) => ({ ...toDomain(r), score: 0 });
    expect(pathsOf(() => expect(toRow).toRoundTrip(back))).toEqual(['score']);

    expect(toRow).toRoundTrip(back, { except: ['score'] });
    expect(toRow).toRoundTrip(back, { skip: ['score'] });
  });

  test('JSON that is built by hand', () => {
    const write = (r: { name: string }) => `{"name":"${r.name}"}`;
    expect(failureOf(() => expect(write).toRoundTrip(JSON.parse))).toMatch(
      /^\+ name: .*on the way back/m,
    );
    expect((r: { name: string }) => JSON.stringify(r)).toRoundTrip(JSON.parse);
  });

  test("a member of a union whose key overwrites a plain field's", () => {
    type Owner = { kind: 'user'; email: string } | { kind: 'team'; id: string };
    type Doc = { id: string; owner: Owner };
    const flatten = ({ id, owner }: Doc) => ({ id, ...owner });
    const nest = (row): Doc => ({
      id: row.id,
      owner:
        row.kind === 'user' ? { kind: 'user', email: row.email } : { kind: 'team', id: row.id },
    });
    expect(failureOf(() => expect(flatten).toRoundTrip(nest))).toMatchSnapshot();
  });

  test('a clone that loses its class, or resets a field', () => {
    const make = { Cart };
    expect(
      failureOf(() => expect((c: Cart) => ({ ...c })).toRoundTrip({ make })),
    ).toMatchSnapshot();
    const resetting = (c: Cart) => Object.assign(new Cart(), { items: c.items });
    expect(pathsOf(() => expect(resetting).toRoundTrip({ make }))).toEqual(['status']);
    expect((c: Cart) => Object.assign(new Cart(), c)).toRoundTrip({ make });
    expect((c: Cart) => Object.assign(new Cart(), c)).toRoundTrip();
    expect(failureOf(() => expect((c: Cart) => ({ ...c })).toRoundTrip())).toContain(
      'make: { Cart }',
    );
  });

  test('each edge that does not come back', () => {
    type Edges = {
      n: number;
      on: boolean;
      s: string;
      l: string[];
      state: 'a' | 'b' | 'c';
      gone?: string;
      nil: string | null;
    };
    const lossy = (e: Edges): Edges => ({
      n: e.n || 1,
      on: e.on || true,
      s: e.s || 'none',
      l: e.l.length > 0 ? e.l : ['none'],
      state: e.state === 'c' ? 'a' : e.state,
      gone: e.gone ?? 'none',
      nil: e.nil ?? (undefined as never),
    });
    expect(failureOf(() => expect(lossy).toRoundTrip())).toMatchSnapshot();
  });

  test('a property, an element or an entry that is added or lost, and a value of another sort', () => {
    type Bag = {
      list: number[];
      at: Date;
      map: Map<string, number>;
      set: Set<string>;
      bytes: Uint8Array;
    };
    const copy = (b: Bag): Bag => ({
      list: [...b.list],
      at: new Date(b.at),
      map: new Map(b.map),
      set: new Set(b.set),
      bytes: b.bytes.slice(),
    });
    const damaged = (change: (b: Bag) => object) =>
      pathsOf(() => expect((b: Bag) => ({ ...copy(b), ...change(b) })).toRoundTrip());
    expect(copy).toRoundTrip();
    expect((b: Bag) => ({
      ...copy(b),
      set: new Set([...b.set].reverse()),
      more: undefined,
    })).toRoundTrip();
    expect(damaged(() => ({ more: 1 }))).toEqual(['more']);
    expect(damaged((b) => ({ list: b.list.slice(1) }))).toEqual(['list']);
    expect(damaged((b) => ({ list: [...b.list].reverse() }))).toEqual(['list[*]']);
    expect(damaged((b) => ({ at: b.at.toISOString() }))).toEqual(['at']);
    expect(damaged((b) => ({ at: new Date(+b.at + 1) }))).toEqual(['at']);
    expect(damaged((b) => ({ map: Object.fromEntries(b.map) }))).toEqual(['map']);
    expect(damaged((b) => ({ set: [...b.set] }))).toEqual(['set']);
    expect(damaged((b) => ({ bytes: b.bytes.map((byte) => byte + 1) }))).toEqual(['bytes']);
  });

  test('a clone that changes the source which it returns', () => {
    expect(
      pathsOf(() => expect((t: Trip) => Object.assign(t, { score: 0 })).toRoundTrip()),
    ).toEqual(['score']);
  });

  test('a throw on the way back, for the full source too', () => {
    const picky = (r: TripRow) => (r.score === 0 ? refuse('no score') : toDomain(r));
    expect(pathsOf(() => expect(toRow).toRoundTrip(picky))).toEqual(['score']);
    expect(failureOf(() => expect(toRow).toRoundTrip(() => refuse('never')))).toMatch(
      /^\+ .*never/m,
    );
  });
});

test('null equals absence only where the type allows both', () => {
  expect((r: { note?: string | null }) => ({ note: r.note ?? null })).toRoundTrip();
  expect((r: { note?: string | null }) => ({ note: r.note ?? undefined })).toRoundTrip();
  expect((r: { note?: string }) => ({ note: r.note ?? null })).not.toRoundTrip();
});

test('a source that the first function refuses is not judged, unless it is the full one', () => {
  expect((t: Trip) => (t.id === '' ? refuse('no id') : toRow(t))).toRoundTrip(toDomain);
  expect(
    failureOf(() =>
      expect((t: Trip) => (t.id ? refuse('closed') : toRow(t))).toRoundTrip(toDomain),
    ),
  ).toMatch(/Matcher error[^]*closed/);
  expect(
    pathsOf(() =>
      expect((r: { s: string }) => ({ s: r.s[0]!.toString() + r.s.slice(1) })).toRoundTrip(),
    ),
  ).toEqual(['s']);
});

test('numbers stay whole unless from has a fraction', () => {
  const round = (r: { price: number }) => ({ price: Math.round(r.price) });
  expect(round).toRoundTrip();
  expect(round).not.toRoundTrip({ from: { price: 1.5 } });
});

test('either function may be async, in two checks at once', async () => {
  const back = async (r: TripRow) => ({ ...toDomain(r), score: 0 });
  await Promise.all([
    expect(async (t: Trip) => toRow(t)).toRoundTrip(toDomain),
    expect(expect(toRow).toRoundTrip(back, { because: 'scores are paid for' })).rejects.toThrow(
      'scores are paid for',
    ),
  ]);
});

test.each([
  [() => expect(1).toRoundTrip(), 'function'],
  [() => expect(toRow).toRoundTrip(undefined, {}), 'back'],
  [() => expect(toRow).toRoundTrip('toDomain'), 'back'],
  [() => expect(toRow).toRoundTrip(toDomain, { drops: ['id'] }), 'drops'],
  [() => expect(toRow).toRoundTrip(toDomain, { skip: { id: ['dropped'] } }), 'skip'],
  [() => expect(Promise.resolve(toRow)).toRoundTrip(toDomain), 'promise'],
  [() => expect(toRow).toRoundTrip(toDomain, { skip: ['scor'] }), 'scor'],
  [() => expect(toRow).toEqual(expect.toRoundTrip(toDomain)), 'asymmetric'],
])('misuse %# names its cause', (check, cause) => {
  expect(failureOf(check)).toMatch(new RegExp(`Matcher error.*${cause}`));
});

test('a source with a cycle is compared to its end', () => {
  type Node = { name: string; next?: Node };
  const from: Node = { name: 'a' };
  from.next = { name: 'b', next: from };
  expect((node: Node) => ({ ...node })).toRoundTrip({ from });
  expect(
    pathsOf(() =>
      expect((node: Node) => ({
        ...node,
        next: node.next && { ...node.next, name: 'c' },
      })).toRoundTrip({ from }),
    ),
  ).toEqual(['next.name']);
});

test('an object does not come back as a list, nor a URL as another', () => {
  type Page = { sizes: Record<string, number>; url: URL };
  expect((p: Page) => ({ ...p, url: new URL(p.url) })).toRoundTrip();
  expect(
    pathsOf(() =>
      expect((p: Page) => ({
        sizes: Object.values(p.sizes),
        url: new URL('https://a.example'),
      })).toRoundTrip(),
    ),
  ).toEqual(['sizes', 'url']);
});

test('an object without a prototype may come back plain, and an instance as one of a subclass', () => {
  const from = Object.assign(Object.create(null), { id: 1 });
  expect((row: { id: number }) => ({ ...row })).toRoundTrip({ from });
  class GiftCart extends Cart {}
  expect((c: Cart) => Object.assign(new GiftCart(), c)).toRoundTrip({ make: { Cart } });
});

test.each([
  ['bytes of another sort', Uint8Array.of(1), Int8Array.of(1), ['a']],
  ['bytes that only print alike', Uint8Array.of(1), [1], ['a']],
  ['a date that becomes text', new Date(1), 'x', ['a']],
  ['a number that becomes an object', 1, {}, ['a']],
  ['a Set that becomes a Map', new Set([1]), new Map([[0, 1]]), ['a']],
  ['a Map with another key', new Map([['x', 1]]), new Map([['y', 1]]), ['a']],
  ['a Set with another member', new Set([{ n: 1 }]), new Set([{ n: 2 }]), ['a[*].n']],
  [
    'an instance with another field',
    new Cart(),
    Object.assign(new Cart(), { status: 'x', more: 1 }),
    ['a.status', 'a.more'],
  ],
])('tells where %s differs', (_, a, other, paths) => {
  const check = () => expect((r: object) => ({ ...r, a: other })).toRoundTrip({ from: { a } });
  expect(failureOf(check).match(/(?<=^\+ )[^:]*(?=:.*\n {2}Seen with the full)/gm)).toEqual(paths);
});

test('compares an object that stands twice at both places, and no function', () => {
  const shared = { kind: 'x' };
  const from = { a: shared, b: shared, load() {} };
  expect((r: object) => ({ ...r, load: undefined, save() {} })).toRoundTrip({ from });
  expect(
    pathsOf(() => expect((r: object) => ({ ...r, b: { kind: 'y' } })).toRoundTrip({ from })),
  ).toEqual(['b.kind']);
});

test('compares an instance with #private fields by its getters', () => {
  class Pin {
    #code: number;
    constructor(code: number) {
      this.#code = code;
    }
    get code() {
      return this.#code;
    }
  }
  const make = { Pin: (n) => new Pin(n) };
  expect((r: { pin: Pin }) => ({ pin: new Pin(r.pin.code) })).toRoundTrip({ make });
  expect(
    pathsOf(() =>
      expect((r: { pin: Pin }) => ({ pin: new Pin(r.pin.code + 1) })).toRoundTrip({ make }),
    ),
  ).toEqual(['pin.code']);
});

test('asks for make where it is needed, and takes a plain from as it is', () => {
  expect(
    failureOf(() => expect((r: { at: Blob }) => r.at.size).toRoundTrip(() => ({ at: new Blob() }))),
  ).toContain('make: { Blob');
  expect(failureOf(() => expect((c: Cart) => ({ ...c })).toRoundTrip())).toContain(
    'Matcher error: the source comes back as a plain object',
  );
  expect((c: Cart) => ({ ...c })).toRoundTrip({ from: { status: 'new', items: ['a'] } });
});

test('says which function threw, for which value, and that all came back', () => {
  const initial = (r: { s: string }) => ({ s: r.s[0]!.toString() + r.s.slice(1) });
  expect(failureOf(() => expect(initial).toRoundTrip())).toMatch(
    /^- s: ""\n\+ s: threw on the way there: TypeError/m,
  );
  expect(failureOf(() => expect(toRow).not.toRoundTrip(toDomain))).toMatch(
    /\n\nEvery source comes back$/,
  );
});

test('counts the paths after the fiftieth', () => {
  const from = Object.fromEntries(Array.from({ length: 52 }, (_, n) => [`f${n}`, true]));
  expect(failureOf(() => expect((r: object) => r && {}).toRoundTrip({ from }))).toContain(
    '\n\n… and 2 more paths',
  );
});

test('a branch fails as a whole, if it is lost or throws', () => {
  type Row = { by: 'me' | { kind: 'team' } };
  const reportFor = (back) => failureOf(() => expect((r: Row) => r).toRoundTrip(back));
  expect(reportFor(() => ({ by: 'me' }))).toContain(
    '+ by: "me"\n  Seen where by is {"kind": "team"}',
  );
  expect(reportFor((r) => (r.by === 'me' ? r : refuse('no team')))).toContain(
    '+ by: threw on the way back: Error: no team',
  );
});

test('a plain object that stood for an instance is not blamed for its hidden fields', () => {
  class Account {
    private pin = 1;
    name = '';
  }
  expect((a: Account) => Object.assign(new Account(), a)).toRoundTrip();
});

test('a function is no string, and one error is not another', () => {
  type Job = { name: string; error: Error };
  const from = { name: 'a', error: new Error('full') };
  const lazy = (r: Job) => ({ ...r, name: () => r.name });
  const other = (r: Job) => ({ ...r, error: new Error('other') });
  expect(pathsOf(() => expect(lazy).toRoundTrip({ from }))).toEqual(['name']);
  expect(pathsOf(() => expect(other).toRoundTrip({ from }))).toEqual(['error']);
  expect((r: Job) => ({ ...r, error: r.error && new Error(r.error.message) })).toRoundTrip({
    from,
  });
});

test('with every field in except, there is nothing to check', () => {
  const mapper = (r: { a: number; b: { c: number } }) => ({ ...r });
  expect(failureOf(() => expect(mapper).not.toRoundTrip({ except: ['a', 'b.c'] }))).toContain(
    'nothing would be compared',
  );
  expect(mapper).toRoundTrip({ except: ['a'] });
});

describe('of the formats that a mapper parses', () => {
  test('one that comes back is taken', () => {
    type Offer = { price: string; expires: string };
    const toRow = (o: Offer) => ({
      cents: Math.round(Number(o.price) * 100),
      at: new Date(o.expires),
    });
    const backWith = (unit) => (r) => ({
      price: (r.cents / unit).toFixed(2),
      expires: r.at.toISOString(),
    });
    expect(toRow).toRoundTrip(backWith(100));
    expect(pathsOf(() => expect(toRow).toRoundTrip(backWith(10)))).toEqual(['price']);
  });

  test('the inside of what make has made is not blanked', () => {
    class OrderId {
      constructor(readonly value: string) {
        if (!value) throw new Error('blank id');
      }
    }
    const make = { OrderId: (n) => new OrderId(`o${n}`) };
    expect((r: { id: OrderId }) => r.id.value).toRoundTrip((id) => ({ id: new OrderId(id) }), {
      make,
    });
  });
});
