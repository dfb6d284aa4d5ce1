import { isDefault } from 'jest-dto-matchers';
import { kindOf } from '../support/failure';

const NIL = '00000000-0000-0000-0000-000000000000';

const DEFAULTS = {
  undefined: [undefined],
  null: [null],
  false: [false, new Boolean(false)],
  nan: [NaN],
  zero: [0, -0, 0n, new Number(0)],
  blank: ['', ' ', '\t\r\n', '\u00a0', '\u3000\ufeff', '\u0085', new String('')],
  'nil-id': [
    NIL,
    '0'.repeat(32),
    `{${NIL}}`,
    `(${NIL})`,
    `urn:uuid:${NIL}`,
    `URN:UUID:${NIL}`,
    '{0x00000000,0x0000,0x0000,{0x00,0x00,0x00,0x00,0x00,0x00,0x00,0x00}}',
    '0'.repeat(24),
  ],
  'zero-date': [new Date(0), new Date('0001-01-01T00:00:00Z'), new Date('0000-12-31T10:00:00Z')],
  'invalid-date': [new Date(NaN)],
  empty: [[], new Map(), new Set(), new Float64Array(0), Buffer.alloc(0)],
};

const ZERO_DATES = {
  '.NET': [
    '0001-01-01',
    '0001-01-01T00:00:00',
    '0001-01-01T00:00:00.0000000+14:00',
    '0001-01-01 00:00:00Z',
    '1970-01-01T00:00:00.0000000Z',
    '1/1/0001 12:00:00 AM',
    '01/01/0001 00:00:00 +00:00',
    '01.01.0001 00:00:00',
    '1/1/1970 12:00:00\u202fAM',
    'Mon, 01 Jan 0001 00:00:00 GMT',
    '/Date(-62135596800000)/',
    '/Date(0+0100)/',
  ],
  Go: [
    '0001-01-01T00:00:00Z',
    '0000-12-31T19:03:58-04:56',
    '0001-01-01 00:00:00 +0000 UTC',
    '1970-01-01 01:00:00 +0100 CET',
    '1969-12-31 21:00:00 -0300 -03',
    'Mon Jan  1 00:00:00 UTC 0001',
  ],
  Java: [
    '1970-01-01T00:00',
    '1970-01-01T00:00Z',
    '1970-01-01T00:00:00.000+0000',
    '1970-01-01T01:00+01:00[Europe/Oslo]',
    '1970-01-01 00:00:00.0',
    'Thu Jan 01 00:00:00 UTC 1970',
    'Jan 1, 1970, 12:00:00 AM',
  ],
  MySQL: [
    '0000-00-00',
    '0000-00-00 00:00:00',
    '0000-00-00 00:00:00.000000',
    '0000-00-00T00:00:00Z',
  ],
  Postgres: [
    '1970-01-01 00:00:00+00',
    '1970-01-01 05:30:00+05:30',
    '1969-12-31 19:00:00-05',
    '0001-01-01 00:53:28+00:53:28',
    '0001-12-31 19:03:58-04:56:02 BC',
  ],
  'ISO 8601': [
    '19700101T000000Z',
    '1970-01-01t00:00:00,000z',
    '1969-12-31T24:00:00Z',
    '+000001-01-01T00:00:00Z',
  ],
};

const SET = [
  ...[
    '0',
    '0.00',
    'false',
    'null',
    'NaN',
    ' a ',
    'é',
    '0'.repeat(23),
    NIL.replace(/0$/, '1'),
    `{${NIL}`,
  ],
  ...['1970-01-01', '19700101', '1/1/1970', '0001-01-03T00:00:00Z', '0001-01-01 BC', '/Date(1)/'],
  ...['1970-01-01T00:00:00+01:00', '1970-01-01T00:00:00.0000001Z', '1969-12-31T23:59:59.9999999Z'],
  ...['1970-01-01T00:00:01Z', '1970-01-01T00:00:00Z and more', 'Thu Jan 01 00:00:00 CET 1970'],
  ...[-1, 1n, Infinity, Number.MIN_VALUE, true, {}, Symbol('s'), () => {}, new Date(1)],
  ...[Promise.resolve(0), Buffer.alloc(4), /a/, new URL('http://localhost'), new URLSearchParams()],
  ...[new Headers(), new WeakMap(), new AbortController(), new Blob([]), new Error('')],
];

describe.each(Object.entries(DEFAULTS))('the kind %s', (kind, values) => {
  test.each(values.map((value) => [value]))('covers %p, unless it is allowed', (value) => {
    expect(kindOf(value)).toBe(kind);
    expect(value).toBeDefault();
    expect(isDefault(value)).toBe(true);
    expect(isDefault(value, { allow: [kind] })).toBe(false);
  });
});

describe.each(Object.entries(ZERO_DATES))('a zero date from %s', (_, texts) => {
  test.each(texts)('can be spelled %s', (text) => {
    expect(kindOf(text)).toBe('zero-date');
  });
});

test.each(SET.map((value) => [value]))('%p is set', (value) => {
  expect(kindOf(value)).toBe('set');
  expect(value).not.toBeDefault();
});
