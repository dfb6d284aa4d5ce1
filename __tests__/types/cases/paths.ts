import { type Path, findDefaults } from 'jest-dto-matchers';
import { expect } from 'runner';
import { type Order, anything, json, maybeUser, order, typeOf } from './model';

expect(order).toHavePropertiesSet(['id', 'name', 'address.city', 'lines[*].sku', 'lines[0].note']);
expect(order).toHavePropertiesSet([
  'pair[0].sku',
  'pair[1].amount',
  'payment.iban',
  'payment.kind',
]);
expect(order).toHavePropertiesSet([
  'byCode.x.sku',
  'byCode.*.sku',
  'byCode["x.y"].sku',
  'address.*',
]);
expect(order).toHavePropertiesSet([
  'bySku.a.sku',
  'tags[0].sku',
  'extra.any[0].thing',
  'createdAt',
]);
expect(order).toHavePropertiesSet(['@odata.id', '["@odata.id"]', 'parent["@odata.id"]']);
expect(order).toHavePropertiesSet(['id', (o) => typeOf(o).is<Order>()]);
expect(order).not.toHavePropertiesSet([(o) => o.address?.city]);
expect([order]).toHavePropertiesSet(['[*].id', '[0].lines[*].sku']);
expect(maybeUser).toHavePropertiesSet(['address.city', (u) => u.id]);
expect(json).toHavePropertiesSet(['any.path[0]', (value) => value.id]);
expect(anything).toHavePropertiesSet(['any.path[0]']);
expect(order as object).toHavePropertiesSet(['any.path[0]']);
expect(order).toHavePropertiesSet(['built', 'at', 'run', 'time'] as string[]);
expect(order).toHavePropertiesSet([`lines[${order.id}].sku`, `lines[${order.id}].sku` as const]);
expect(order).toHavePropertiesSet(['id', 'lines[*].sku'] as const);

type Ten = 'parent.parent.parent.parent.parent.parent.parent.parent.parent.parent';
declare const deep: `${Ten}.${Ten}.${Ten}.${Ten}.${Ten}.${Ten}.${Ten}.${Ten}.${Ten}.${Ten}`;
expect(order).toHavePropertiesSet([`${deep}.id` as const]);
// @ts-expect-error a typo a hundred levels down
expect(order).toHavePropertiesSet([`${deep}.idd` as const]);

// @ts-expect-error a typo
expect(order).toHavePropertiesSet(['nmae']);
// @ts-expect-error a typo beside a good path and a selector
expect(order).toHavePropertiesSet(['id', (o) => o.name, 'address.ctiy']);
// @ts-expect-error a typo in an element
expect(order).not.toHavePropertiesSet(['lines[*].skew']);
// @ts-expect-error an array has no such key
expect(order).toHavePropertiesSet(['lines.sku']);
// @ts-expect-error the other position of the tuple has it
expect(order).toHavePropertiesSet(['pair[0].amount']);
// @ts-expect-error past the end of the tuple
expect(order).toHavePropertiesSet(['pair[2]']);
// @ts-expect-error in no member of the union
expect(order).toHavePropertiesSet(['payment.bic']);
// @ts-expect-error a typo below a record
expect(order).toHavePropertiesSet(['byCode.x.skew']);
// @ts-expect-error a typo below a root that is a record
expect(order.byCode).toHavePropertiesSet(['x.skew']);
// @ts-expect-error a date is one value
expect(order).toHavePropertiesSet(['createdAt.year']);
// @ts-expect-error a number has nothing inside
expect(order).toHavePropertiesSet(['id.value']);
// @ts-expect-error malformed
expect(order).toHavePropertiesSet(['address.']);
// @ts-expect-error only except takes **
expect(order).toHavePropertiesSet(['**.sku']);
// @ts-expect-error a typo in a selector
expect(order).toHavePropertiesSet([(o) => o.nmae]);
// @ts-expect-error a path outside a list
expect(order).toHavePropertiesSet('id');

expect(order).toHaveNoDefaults();
expect(order).toHaveNoDefaults({ except: ['name', 'lines[*].note', '**.note'], depth: 2 });
expect(maybeUser).toHaveNoDefaults({ except: ['**.city', 'lines.**.sku', '**.id', 'address.**'] });
expect(json).toHaveNoDefaults({ except: ['**.any'], allow: ['false'], because: 'reasons' });
findDefaults(order, { except: ['address.zip'], isDefault: (value, path) => value === path });
// @ts-expect-error a typo in except
expect(order).toHaveNoDefaults({ except: ['lines[*].noet'] });
// @ts-expect-error a typo after **
expect(maybeUser).toHaveNoDefaults({ except: ['**.ctiy'] });
// @ts-expect-error a typo in except
findDefaults(order, { except: ['nmae'] });
// @ts-expect-error an unknown option
expect(order).toHaveNoDefaults({ exept: ['name'] });
// @ts-expect-error an unknown kind
expect(order).toHaveNoDefaults({ allow: ['flase'] });
// @ts-expect-error a kind that cannot be allowed
expect(order).toBeDefault({ allow: ['missing'] });
// @ts-expect-error an option of another matcher
expect(order).toBeDefault({ depth: 1 });

declare function column<Written extends string>(path: Path<Order, Written>): void;
column('address.city');
// @ts-expect-error the public type checks a helper's argument
column('address.ctiy');
