// Follows the other checks in the projects whose tests are TypeScript.
import { mappersIn, mappingOf, schemaOf } from 'jest-dto-matchers';
import { MemberMap } from './member-map.js';
import type { OrderDto } from './order.js';

const LAST_ID = 8765;

test('an absent field', () => {
  const dto: OrderDto = { id: 1, lines: [{ sku: 'A-1' }] };
  expect(dto).toHaveNoDefaults({ schema: schemaOf<OrderDto>() });
});

test('a mapper', () => {
  const toSummary = (dto: OrderDto) => ({ id: dto.id, label: `paid ${dto.paidAt}` });
  const toFlag = (dto: OrderDto, limit: number) => ({ isLate: dto.id === LAST_ID && limit > 0 });
  const gaps = [];
  for (const mapper of [toSummary, toFlag]) gaps.push(gapsOf(mapper));
  expect(gaps).toEqual([
    { 'breaks without': ['paidAt'], dropped: ['lines'] },
    { dropped: ['lines', 'paidAt'] },
  ]);
  expect(mappingOf(toFlag)).toEqual({ isLate: ['id'] });
  expect(toSummary).toMapEveryField({ drops: ['lines'] });
});

test('a thorough check', () => {
  const toFirst = (dto: Pick<OrderDto, 'id'>) => ({ id: dto.id || 1 });
  expect(toFirst).toMapEveryField({ thorough: true });
});

test('a round trip', () => {
  const toText = (dto: Pick<OrderDto, 'id'>) => String(dto.id);
  expect(toText).toRoundTrip((text) => ({ id: text.length }));
});

for (const [name, mapper] of mappersIn({ MemberMap }, { 'MemberMap.toId': false })) {
  test(name, () => {
    expect(gapsOf(mapper)).toEqual({ dropped: ['pin'] });
  });
}

test('a table of arrows, which coverage leaves without names', () => {
  const gaps = [];
  for (const mapper of [MemberMap.toDto, MemberMap.toId]) gaps.push(gapsOf(mapper).dropped);
  expect(gaps).toEqual([['label'], ['note']]);
});
