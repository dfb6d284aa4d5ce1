import { runInNewContext } from 'node:vm';
import { configure } from 'jest-dto-matchers';
import { failureOf } from '../support/failure';
import { faultsOf, optionsIn } from '../support/mappers';

type Status = 'open' | 'paid' | 'void' | 'late';
type Invoice = { status: Status };
type Calls = { calls: { id: string }[] };
type Share = { paid: number; total: number };
type Lines = { lines: { sku: string; qty: number }[] };
type Grid = { rows: number[][] };
type Event = { at: Date; title: string };
type Blob = { bytes: Uint8Array };
type Quote = { ask_price: number; bid_price: number };
type Stamps = { created: Date; updated: Date };
type Member = { teamId?: string; userId: string };

const LABELS: Record<string, string> = { open: 'Open', paid: 'Paid', late: 'Late' };
const throughJson = (value: unknown) => JSON.parse(JSON.stringify(value));
const refuse = (why: string): never => {
  throw new Error(why);
};

/** Each has the check of a faulty mapper, its findings, and the check of its mended twin. */
const BUGS = [
  [
    'a table that lacks a member',
    (o) =>
      expect((r: Invoice): { label: string } => ({ label: LABELS[r.status]! })).toMapEveryField(o),
    ['label: wrong type'],
    (o) =>
      expect((r: Invoice): { label: string } => ({
        label: LABELS[r.status] ?? 'Void',
      })).toMapEveryField(o),
  ],
  [
    'a switch that throws for a member',
    (o) =>
      expect((r: Invoice) => ({
        label: LABELS[r.status] ?? refuse('unknown status'),
      })).toMapEveryField(o),
    ['status: breaks on'],
    (o) => expect((r: Invoice) => ({ label: LABELS[r.status] ?? 'Void' })).toMapEveryField(o),
  ],
  [
    'a member that falls into its neighbour',
    (o) =>
      expect((r: Invoice): Invoice => ({
        status: r.status === 'void' ? 'late' : r.status,
      })).toMapEveryField(o),
    ['status: replaces'],
    (o) =>
      expect((r: Invoice): { status: 'open' | 'paid' | 'late' } => ({
        status: r.status === 'void' ? 'late' : r.status,
      })).toMapEveryField(o),
  ],
  [
    'the first element of an empty list',
    (o) => expect((r: Calls) => ({ id: r.calls[0]!.id })).toMapEveryField(o),
    ['calls: breaks on'],
    (o) => expect((r: Calls) => ({ id: r.calls[0]?.id })).toMapEveryField(o),
  ],
  [
    'a ratio that is NaN at zero',
    (o) => expect((r: Share) => ({ ratio: r.paid / r.total })).toMapEveryField(o),
    ['total: breaks on'],
    (o) => expect((r: Share) => ({ ratio: r.total && r.paid / r.total })).toMapEveryField(o),
  ],
  [
    "the row's index used for the column",
    (o) =>
      expect((r: Grid) => r.rows.map((row, i) => ({ a: row[i], b: row[i] }))).toMapEveryField(o),
    ['[*].a: ignores elements'],
    (o) => expect((r: Grid) => r.rows.map((row) => ({ a: row[0], b: row[1] }))).toMapEveryField(o),
  ],
  [
    'a list cut to its first element',
    (o) => expect((r: { tags: string[] }) => ({ tags: r.tags.slice(0, 1) })).toMapEveryField(o),
    ['tags[*]: ignores elements'],
    (o) => expect((r: { tags: string[] }) => ({ tags: r.tags.slice(0) })).toMapEveryField(o),
  ],
  [
    'a list without its first element',
    (o) => expect((r: { tags: string[] }) => ({ tags: r.tags.slice(1) })).toMapEveryField(o),
    ['tags[*]: ignores elements'],
    (o) =>
      expect((r: { tags: string[] }) => ({
        first: r.tags[0],
        rest: r.tags.slice(1),
      })).toMapEveryField(o),
  ],
  [
    'the first element read inside a map',
    (o) =>
      expect((r: Lines) =>
        r.lines.map(({ sku }) => ({ sku, qty: r.lines[0]!.qty })),
      ).toMapEveryField(o),
    ['[*].qty: ignores elements'],
    (o) => expect((r: Lines) => r.lines.map(({ sku, qty }) => ({ sku, qty }))).toMapEveryField(o),
  ],
  [
    'a Date that went through JSON',
    (o) => expect((r: Event): Event => throughJson(r)).toMapEveryField(o),
    ['at: wrong type'],
    (o) =>
      expect((r: Event): Event => ({ ...throughJson(r), at: new Date(r.at) })).toMapEveryField(o),
  ],
  [
    'a typed array that arrives as an object',
    (o) => expect((r: Blob): Blob => throughJson(r)).toMapEveryField(o),
    ['bytes: wrong type'],
    (o) => expect((r: Blob): Blob => ({ bytes: r.bytes.slice() })).toMapEveryField(o),
  ],
  [
    'an absent number that becomes {}',
    (o) =>
      expect((r: { n?: number }): { n?: number } => ({ n: r.n ?? ({} as number) })).toMapEveryField(
        o,
      ),
    ['n: wrong type'],
    (o) => expect((r: { n?: number }): { n?: number } => ({ n: r.n })).toMapEveryField(o),
  ],
  [
    'an optional field asserted to be there',
    (o) =>
      expect((r: { name?: string }): { name: string } => ({ name: r.name! })).toMapEveryField(o),
    ['name: wrong type'],
    (o) =>
      expect((r: { name?: string }): { name: string } => ({
        name: r.name ?? 'anonymous',
      })).toMapEveryField(o),
  ],
  [
    'a property deleted from the source',
    (o) =>
      expect(
        (r: { id: string; secret?: string }) => (delete r.secret, { id: r.id }),
      ).toMapEveryField({ drops: ['secret'], ...o }),
    ['secret: changes its source'],
    (o) =>
      expect((r: { id: string; secret?: string }) => ({ id: r.id })).toMapEveryField({
        ...o,
        drops: ['secret'],
      }),
  ],
  [
    'a list sorted in place',
    (o) =>
      expect((r: { sizes: number[] }) => ({
        sizes: r.sizes.sort((a, b) => a - b),
      })).toMapEveryField(o),
    ['sizes[*]: changes its source'],
    (o) =>
      expect((r: { sizes: number[] }) => ({
        sizes: [...r.sizes].sort((a, b) => a - b),
      })).toMapEveryField(o),
  ],
  [
    'a zero taken for no value',
    (o) => expect((r: { retries?: number }) => ({ retries: r.retries || 3 })).toMapEveryField(o),
    ['retries: replaces'],
    (o) => expect((r: { retries?: number }) => ({ retries: r.retries ?? 3 })).toMapEveryField(o),
  ],
  [
    'two fields with near names swapped',
    (o) => expect((r: Quote) => ({ bid: r.ask_price, ask: r.bid_price })).toMapEveryField(o),
    ['ask: crossed', 'bid: crossed'],
    (o) => expect((r: Quote) => ({ bid: r.bid_price, ask: r.ask_price })).toMapEveryField(o),
  ],
  [
    'createdAt from updated',
    (o) =>
      expect((r: Stamps) => ({ createdAt: r.updated, updatedAt: r.created })).toMapEveryField(o),
    ['createdAt: crossed', 'updatedAt: crossed'],
    (o) =>
      expect((r: Stamps) => ({ createdAt: r.created, updatedAt: r.updated })).toMapEveryField(o),
  ],
  [
    'a twin that only guards',
    (o) =>
      expect((r: Member) => ({
        teamId: r.teamId ? r.userId : undefined,
        userId: r.userId,
      })).toMapEveryField(o),
    ['teamId: crossed'],
    (o) =>
      expect((r: Member) => ({
        teamId: r.teamId ? r.teamId : undefined,
        userId: r.userId,
      })).toMapEveryField(o),
  ],
  [
    'a field that is validated and never copied',
    (o) =>
      expect((r: { litres: number }) =>
        r.litres < 0 ? refuse('negative') : { litres: 1 },
      ).toMapEveryField(o),
    ['litres: dropped'],
    (o) =>
      expect((r: { litres: number }) =>
        r.litres < 0 ? refuse('negative') : { litres: r.litres },
      ).toMapEveryField(o),
  ],
];

describe.each(BUGS)('%s', (_, faulty, findings, mended) => {
  test('passes without thorough', () => expect(() => faulty({})).not.toThrow());

  test('fails with it, unless it is mended or excused', () => {
    expect(faultsOf(() => faulty({ thorough: true })).sort()).toEqual(findings);
    mended({ thorough: true });
    const report = failureOf(() => faulty({ thorough: true }));
    const excuses = optionsIn(report) ?? `{ ${/If that is meant: (.*)/.exec(report)?.[1]} }`;
    faulty(runInNewContext(`({ ...o, ...${excuses} })`, { o: { thorough: true } }));
  });
});

test('each finding says what showed it', () => {
  const reports = BUGS.map(([name, faulty]) => {
    const lines = failureOf(() => faulty({ thorough: true })).split('\n');
    return [name, ...lines.filter((line) => line.startsWith('+ ') && line !== '+ Received')].join(
      '\n',
    );
  });
  expect(reports.join('\n\n')).toMatchSnapshot();
});

describe('is no finding', () => {
  const thorough = true;

  test("a mapper's own error for 0, a blank or an empty list", () => {
    expect((r: { n: number; s: string; l: string[] }) =>
      r.n && r.s && r.l.length > 0 ? { ...r } : refuse('invalid'),
    ).toMapEveryField({ thorough });
  });

  test('sorting, filtering, a sum, and one property from the first element', () => {
    expect((r: Lines) => [...r.lines].sort((a, b) => b.qty - a.qty)).toMapEveryField({ thorough });
    expect((r: Lines) => r.lines.filter(({ qty }) => qty % 2 === 0)).toMapEveryField({ thorough });
    expect((r: Lines) => r.lines.filter(({ qty }) => qty % 2 === 1)).toMapEveryField({ thorough });
    expect((r: Lines) => ({
      sum: r.lines.reduce((sum, { qty }) => sum + qty, 0),
      first: r.lines[0]?.sku,
    })).toMapEveryField({ thorough });
  });

  test('a sum or a first element for each element of an outer list', () => {
    expect((r: Lines[]) =>
      r.map(({ lines }) => ({
        sum: lines.reduce((sum, { qty }) => sum + qty, 0),
        first: lines[0]?.sku,
      })),
    ).toMapEveryField({ thorough });
  });

  test('the keys of a record in each element, or the lists in a record', () => {
    expect((r: { tags: Record<string, string> }[]) =>
      r.map(({ tags }) => ({ tags })),
    ).toMapEveryField({ thorough });
    expect((r: Record<string, Lines[]>) => ({ ...r })).toMapEveryField({ thorough });
  });

  test('a zero that stands for the start of 1970, or is turned into another number', () => {
    expect((r: { ms: number; page: number }) => ({
      at: new Date(r.ms),
      page: r.page + 1,
    })).toMapEveryField({ thorough });
  });

  test('a flag that switches its neighbour, or a name that is not clearly nearer', () => {
    expect((r: { discount: boolean; amount: number }) => ({
      discount: r.discount ? r.amount : undefined,
    })).toMapEveryField({ thorough });
    expect((r: { stamp: string; created_by: string }) => ({
      createdAt: r.stamp,
      author: r.created_by,
    })).toMapEveryField({ thorough });
  });

  test('a constant for a field that may have one value only', () => {
    expect((r: { id: string; version: number }) =>
      r.version === 2 ? { id: r.id, version: 2 } : refuse('version'),
    ).toMapEveryField({ thorough, from: { id: 'a', version: 2 } });
  });

  test('a value outside the bounds or the format of the result', () => {
    const schema = {
      type: 'object',
      properties: { n: { type: 'number', maximum: -5 }, s: { type: 'string', format: 'email' } },
    } as const;
    expect((r: { n: number; s: string }) => ({ ...r })).toMapEveryField({ thorough, schema });
  });
});

test.each([
  ['text', { type: 'string' }, 'a', 1],
  ['a number', { type: 'integer' }, 1.5, '1'],
  ['a flag', { type: 'boolean' }, true, 1],
  ['a list', { type: 'array' }, [1], { a: 1 }],
  ['an object', { type: 'object', properties: { a: {} } }, { a: 1 }, [1]],
  ['a member', { enum: ['a', 'b'] }, 'b', 'c'],
  ['a constant', { const: 'a' }, 'a', 'b'],
  [
    'a union inside a union',
    { anyOf: [{ type: 'string' }, { anyOf: [{ type: 'number' }, { type: 'boolean' }] }] },
    1,
    [1],
  ],
])('wrong type knows %s', (_, declared, right, wrong) => {
  const check = (value) => () =>
    expect((r: { id: string }) => ({ id: r.id, value })).toMapEveryField({
      thorough: true,
      schema: { type: 'object', properties: { id: { type: 'string' }, value: declared } },
      skip: { value: ['undeclared'] },
    });
  check(right)();
  expect(faultsOf(check(wrong))).toContain('value: wrong type');
});

test('false is replaced as 0 is, and a blank can break a mapper', () => {
  const mapper = (r: { on?: boolean; name: string }) => ({
    on: r.on || 'yes',
    initial: r.name[0]!.toUpperCase(),
  });
  expect(faultsOf(() => expect(mapper).toMapEveryField({ thorough: true }))).toEqual([
    'name: breaks on',
    'on: replaces',
  ]);
});

test('configure sets it for the project, and a call overrules that', async () => {
  const mapper = async (r: { retries: number }) => ({ retries: r.retries || 3 });
  configure({ thorough: true });
  try {
    await expect(expect(mapper).toMapEveryField()).rejects.toThrow('replaces');
    await expect(mapper).toMapEveryField({ thorough: false });
  } finally {
    configure({ thorough: false });
  }
});

test("wrong type knows JavaScript's own values", () => {
  type Own = { big: bigint; bytes: Buffer; map: Map<string, number>; set: Set<string>; url: URL };
  const check = (more) =>
    expect((r: Own): Own => ({ ...r, ...more(r) })).toMapEveryField({ thorough: true });
  check(() => ({}));
  const wrong = (r) => ({
    big: Number(r.big),
    bytes: r.bytes.toJSON(),
    map: [...r.map],
    set: [...r.set],
    url: r.url.href,
  });
  expect(faultsOf(() => check(wrong)).filter((fault) => fault.endsWith('wrong type'))).toEqual(
    ['big', 'bytes', 'map', 'set', 'url'].map((key) => `${key}: wrong type`),
  );
});

test('a Date is right for text with a format, and a typed array is no list', () => {
  const properties = { at: { type: 'string', format: 'date-time' }, bytes: { type: 'array' } };
  const check = () =>
    expect((r: { at: Date; bytes: Uint8Array }) => ({ ...r })).toMapEveryField({
      thorough: true,
      schema: { properties },
    });
  expect(faultsOf(check)).toEqual(['bytes: wrong type']);
});

test('elements are ignored in a list of members, at the end of a long list, and in a list of one', () => {
  const thorough = true;
  expect((r: Status[]) => [...r]).toMapEveryField({ thorough, from: ['open', 'paid', 'void'] });
  const cut = (r: { states: Status[] }) => r.states.slice(0, -1);
  expect(
    faultsOf(() =>
      expect(cut).toMapEveryField({
        thorough,
        from: { states: ['open', 'paid', 'void', 'late', 'open'] },
      }),
    ),
  ).toEqual(['[*]: ignores elements']);
  const first = (r: Calls) => ({ ids: [r.calls[0]!.id] });
  expect(faultsOf(() => expect(first).toMapEveryField({ thorough }))).toEqual([
    'calls: breaks on',
    'ids[*]: ignores elements',
  ]);
});

test('a crossing that the plain check finds is reported once, and a validated enum is dropped', () => {
  const swapped = (r: { sent: string; paid: string }) => ({ sent: r.paid, paid: r.sent });
  expect(faultsOf(() => expect(swapped).toMapEveryField({ thorough: true }))).toEqual([
    'sent: crossed',
    'paid: crossed',
  ]);
  const fixed = (r: Invoice) => (r.status === 'void' ? refuse('void') : { status: 'open' });
  expect(faultsOf(() => expect(fixed).toMapEveryField({ thorough: true }))).toContain(
    'status: dropped',
  );
});
