import * as wkt from '@bufbuild/protobuf/wkt';
import { Temporal } from '@js-temporal/polyfill';
import events from '@octokit/webhooks-examples';
import dayjs from 'dayjs';
import { configure, expectSet, findDefaults, isDefault } from 'jest-dto-matchers';
import { DateTime } from 'luxon';
import { failureOf, findingsOf, kindsOf } from '../support/failure';

const disguised = true;
const SECONDS = 1_700_000_000;
const early = new Date(SECONDS);

const DISGUISES = {
  missing: [
    ...[
      'Ada undefined',
      '/posts/undefined/author',
      'null',
      'null, London',
      'NaN',
      '$NaN',
      'NaN-NaN',
    ],
    ...['[object Object]', 'Team [object Promise]', 'Invalid date', 'due INVALID DATE', '[null'],
    ...['{"name":"Ada undefined"}', '{"name":"null"}', new String('undefined')],
    DateTime.invalid('no reason').toString(),
    Promise.resolve(1),
    { then() {} },
  ],
  empty: [{}, Object.create(null), JSON.parse(JSON.stringify(new Map([[1, 2]])))],
  zero: ['0', '0.00', '-0', '+0.0', '.0', '0e0', '000'],
  'zero-date': [
    ...[early, dayjs(SECONDS), Temporal.Instant.fromEpochMilliseconds(SECONDS)],
    ...[early.toISOString(), early.toUTCString(), early.toString(), '1970-02-28 23:59:59'],
    ...['en-US', 'en-GB', 'de'].map((locale) => early.toLocaleString(locale)),
    ...[`/Date(${SECONDS})/`, 'Tue Jan 20 16:13:20 UTC 1970', wkt.timestampFromMs(SECONDS)],
  ],
};

const SOUND = [
  ...[
    'annulled',
    'nullable',
    'Null Island',
    'Nancy',
    'NAN',
    'not_null',
    'nullé',
    'an invalid dateline',
  ],
  ...['> /dev/null', 'a non-null value', '{"parent":null}', '[1,null]', '[object]'],
  ...['0.01', '10', '0x0f', '0.0.0', '.', '-', '1970', '1970-01-20', '1970-03-01T00:00:00Z'],
  ...['3/1/1970, 4:13:20 PM', 'Born in Jan 1970', new Date('1970-03-01'), new Date(-1)],
  ...[{ seconds: 30, nanos: 0 }, wkt.durationFromMs(30_000), new (class Service {})(), /a/],
];

describe.each(Object.entries(DISGUISES))('%s', (kind, values) => {
  test.each(values.map((value) => [value]))('hides in value %#', (value) => {
    const dto = { value, rows: [value] };
    expect(findDefaults(dto)).toEqual([]);
    expect(kindsOf(dto, { disguised })).toEqual({ value: kind, 'rows[0]': kind });
    expect(kindsOf(dto, { disguised, isDefault: () => undefined }).value).toBe(kind);
    expect(dto).not.toHavePropertiesSet(['value'], { disguised });
    expect(dto).not.toHavePropertiesSet([(d) => d.rows.at(0)], { disguised });
  });
});

test.each(SOUND.map((value) => [value]))('%p is set', (value) => {
  expect({ value }).toHaveNoDefaults({ disguised });
});

test('the report shows the text, and says what was not awaited', () => {
  const dto = {
    name: 'Ada undefined',
    team: Promise.resolve(),
    fees: {},
    total: '0.00',
    made: early,
  };
  expect(failureOf(() => expect(dto).toHaveNoDefaults({ disguised }))).toMatchInlineSnapshot(`
   "expect(received).toHaveNoDefaults()

   Found 5 defaults

   - Expected
   + Received

   - name: a value
   + name: "Ada undefined"
   - team: a value
   + team: a promise that was not awaited
   - fees: a non-empty collection
   + fees: {}
   - total: a non-zero number
   + total: "0.00"
   - made: a non-zero date
   + made: 1970-01-20T16:13:20.000Z

   Options: disguised"
  `);
  expect(findDefaults(dto, { disguised })[0].value).toBe('Ada undefined');
});

test('serves the checks on one value, to which {} is the top', () => {
  expect('0.00').toBeDefault({ disguised });
  expect([isDefault('NaN', { disguised }), isDefault({}, { disguised })]).toEqual([true, false]);
  expect(failureOf(() => expectSet('a null', undefined, { disguised }))).toContain('"a null"');
});

test('an empty object stands for its declared properties, unless it is allowed', () => {
  const schema = { properties: { address: { required: ['city'] } } };
  expect(kindsOf({ address: {} }, { disguised, schema })).toEqual({ address: 'empty' });
  expect(kindsOf({ address: {} }, { disguised, schema, allow: ['empty'] })).toEqual({
    'address.city': 'missing',
  });
});

test('can be set for the project, and taken back by a call', () => {
  const restore = configure({ disguised });
  try {
    expect(findingsOf(() => expect({ a: '0' }).toHaveNoDefaults())).toEqual(['+ a: "0"']);
    expect({ a: '0' }).toHaveNoDefaults({ disguised: false });
  } finally {
    restore();
  }
});

test("in GitHub's example payloads, finds only empty objects and zeros", () => {
  const added = events
    .flatMap(({ examples }) => examples)
    .flatMap((payload) => findDefaults(payload, { disguised }))
    .filter(({ value }) => !isDefault(value))
    .map(({ value }) => JSON.stringify(value));
  // The long one is git's id for no commit.
  expect(new Set(added)).toEqual(new Set(['{}', '"0"', `"${'0'.repeat(40)}"`]));
});
