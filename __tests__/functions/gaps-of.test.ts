import { configure, gapsOf } from 'jest-dto-matchers';
import { errorOf, failureOf, rejectionOf } from '../support/failure';

type Row = { id: number; pin: string; office: { floor: number; room: string }; limit: number };
const toDto = (r: Row): { id: number; photo?: string; limit: number } => ({
  id: r.id,
  limit: r.limit || 10,
});

test('gives the paths of each finding that occurs', () => {
  expect(gapsOf(toDto)).toStrictEqual({ dropped: ['office', 'pin'], 'never set': ['photo'] });
});

test('takes the options of the matcher, and those of the project', () => {
  expect(gapsOf(toDto, { drops: ['office', 'pin'], except: ['photo'] })).toStrictEqual({});
  const restore = configure({ thorough: true });
  const gaps = gapsOf(toDto);
  restore();
  expect(gaps.replaces).toEqual(['limit']);
});

test('folds no run of dropped fields, and sorts by code unit', () => {
  type Wide = Record<'id' | 'b' | 'a' | 'é' | 'Z' | '_x' | 'a10' | 'a9', number>;
  expect(gapsOf((r: Wide) => r.id).dropped).toEqual(['Z', '_x', 'a', 'a10', 'a9', 'b', 'é']);
});

test('is a promise for an async mapper', async () => {
  await expect(gapsOf(async (r: Row) => toDto(r))).resolves.toEqual(gapsOf(toDto));
});

const MAPPERS = {
  toDto,
  toId: (r: Row, prefix: string) => prefix + r.id,
  loadName: async (r: { name: string; age: number }) => ({ name: r.name }),
};

test.each(Object.entries(MAPPERS))('reads the types of %s from a table', async (name, mapper) => {
  const expected = {
    toDto: ['office', 'pin'],
    toId: ['limit', 'office', 'pin'],
    loadName: ['age'],
  };
  expect((await gapsOf(mapper)).dropped).toEqual(expected[name]);
});

test("throws on the caller's line where there is nothing to judge", async () => {
  const broken = (r: Row) => JSON.parse(r.pin.slice(0, 0)) as Row;
  const { message, stack } = errorOf(() => gapsOf(broken));
  expect(message).toMatch(/gapsOf\(mapper\)[^]*the mapper throws on the full source/);
  expect(/^ +at .*/m.exec(stack)[0]).toContain('gaps-of.test.ts');
  expect(await rejectionOf(gapsOf(async (r: Row) => broken(r)))).toContain(
    'throws on the full source',
  );
  expect(failureOf(() => gapsOf(toDto, { drop: [] }))).toContain('unknown option "drop"');
});
