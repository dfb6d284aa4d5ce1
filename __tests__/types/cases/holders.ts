import { type Gaps, gapsOf, mappersIn, mappingOf } from 'jest-dto-matchers';
import { expect } from 'runner';
import { type Line, type Order, type User, typeOf, user } from './model';

declare class UserMap {
  private constructor();
  static toLine(source: User): Line;
  toOrder(source: User, locale?: string): Promise<Order>;
  private helper(source: User): Line;
}
declare class LineDto {
  constructor(source: User);
}
declare const mappers: {
  UserMap: typeof UserMap;
  LineDto: typeof LineDto;
  instance: UserMap;
  LIMIT: number;
  SAMPLE: Order;
  toLine: (source: User) => Line;
};

for (const [name, mapper] of mappersIn(mappers)) {
  typeOf(name).is<string>();
  typeOf(gapsOf(mapper)).is<Gaps | Promise<Gaps>>();
  await mappingOf(mapper, { except: ['any.path'], from: user });
  await expect(mapper).toMapEveryField({ drops: ['any.path'], skip: { id: ['loses'] } });
}

mappersIn(mappers, {
  toLine: { from: user, drops: ['id'], thorough: true },
  'toLine (overload 2)': false,
  UserMap: { make: { Date } },
  'UserMap.toLine': { from: user },
  'UserMap.toOrder (all arguments)': { skip: { note: ['breaks without'] } },
  'instance.toOrder': false,
  'new LineDto': { from: user },
  LineDto: false,
});
mappersIn(UserMap, { toLine: { from: user }, toOrder: false });
mappersIn(mappers.instance, { toOrder: { from: user } });
mappersIn(LineDto, { 'new LineDto': { from: user } });

// @ts-expect-error a misspelt key
mappersIn(mappers, { toLnie: false });
// @ts-expect-error a misspelt method
mappersIn(mappers, { 'UserMap.toLnie': false });
// @ts-expect-error a private method has no row
mappersIn(mappers, { 'UserMap.helper': false });
// @ts-expect-error nor has a constant
mappersIn(mappers, { LIMIT: false });
// @ts-expect-error a source of another type
mappersIn(mappers, { 'UserMap.toLine': { from: 1 } });
// @ts-expect-error a misspelt option
mappersIn(mappers, { toLine: { drop: ['id'] } });
// @ts-expect-error only false leaves a row out
mappersIn(mappers, { toLine: true });
