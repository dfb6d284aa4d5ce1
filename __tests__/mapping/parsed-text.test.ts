// A plain `string` that the mapper insists on parsing.
import { ObjectId } from 'bson';
import { z } from 'zod';
import { failureOf } from '../support/failure';
import { faultsOf } from '../support/mappers';

const bytesOf = (text: string) => {
  if (!/^[\w+/]+==?$/.test(text)) throw new Error('not base64');
  return Buffer.from(text, 'base64');
};

test('a hex id', () => {
  type Row = { id: string; name: string; owner: string };
  expect((r: Row) => ({
    id: new ObjectId(r.id),
    name: r.name,
    owner: new ObjectId(r.owner),
  })).toMapEveryField();
  const swapped = (r: Row) => ({
    id: new ObjectId(r.owner),
    name: r.name,
    owner: new ObjectId(r.id),
  });
  expect(faultsOf(() => expect(swapped).toMapEveryField())).toEqual([
    'id: crossed',
    'owner: crossed',
  ]);
});

test('several base64 fields beside a numeral, in a row or in a loop', () => {
  type Row = { key: string; height: string; proof: string; root: string };
  const toDto = (r: Row) => ({
    key: bytesOf(r.key),
    height: BigInt(r.height),
    proof: bytesOf(r.proof),
    root: bytesOf(r.root),
  });
  expect(toDto).toMapEveryField();
  expect(
    faultsOf(() => expect((r: Row) => ({ ...toDto(r), root: bytesOf(r.key) })).toMapEveryField()),
  ).toEqual(['root: crossed']);
  expect((r: Omit<Row, 'height'>) => Object.values(r).map(bytesOf)).toMapEveryField();
});

describe('a field that is parsed for one member of an enum only', () => {
  type Row = { kind: 'text' | 'link' | 'count'; target: string; total: string };

  test('is given its format there', () => {
    expect((r: Row) => ({
      kind: r.kind,
      host: r.kind === 'link' ? new URL(r.target).host : null,
      total: r.kind === 'count' ? Number(r.total) : null,
    })).toMapEveryField();
  });

  test('is reported with the throw, if no format will do', () => {
    const mapper = (r: Omit<Row, 'total'>) => {
      if (r.kind === 'link' && !r.target.startsWith('sip:')) throw new RangeError('no phone');
      return { kind: r.kind, number: r.kind === 'link' ? r.target : 'none' };
    };
    expect(failureOf(() => expect(mapper).toMapEveryField())).toContain(
      'It could not be tried where kind is "link", for which the mapper throws RangeError: no phone',
    );
  });
});

describe('a validator', () => {
  type Row = { id: string; street: { name: string }; contact: string };
  const schema = z.object({
    id: z.uuid(),
    street: z.string().regex(/^[a-z ]+$/),
    contact: z.email(),
  });

  test('is satisfied field by field', () => {
    expect((r: Row) => schema.parse({ ...r, street: r.street.name })).toMapEveryField();
  });

  test('that cannot be is printed in full', () => {
    const strict = z.object({ id: z.literal('x'), contact: z.literal('y') });
    const { message } = strict.safeParse({ id: 'id', contact: 'contact' }).error;
    expect(failureOf(() => expect((r: Row) => strict.parse(r)).toMapEveryField())).toContain(
      `Threw ZodError: ${message}\n\n`,
    );
  });
});
