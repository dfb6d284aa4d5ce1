import {
  type Kind,
  type ProjectOptions,
  type ValueOptions,
  type WalkOptions,
  configure,
  findDefaults,
  isDefault,
} from 'jest-dto-matchers';
import { expect } from 'runner';
import { type Order, order } from './model';

declare const value: ValueOptions;
declare const walk: WalkOptions;
declare const project: ProjectOptions;

[...(walk.allow ?? []), ...(project.allow ?? [])] satisfies Kind[];
[walk, project] satisfies ValueOptions[];
isDefault(0, walk);
configure(project);
configure(value);
findDefaults(order, walk);
findDefaults<Order, 'id'>(order, { except: ['id'], allow: ['zero'] });
expect(order).toHaveNoDefaults({ ...value, ...walk });
expect(order).toHavePropertiesSet(['id'], value);

const byPath: WalkOptions<Order, never, 'id'> = { allow: { id: ['zero'] } };
expect(order).toHaveNoDefaults(byPath);
configure({ allow: { '**.count': ['zero'] }, disguised: true, unwrap: (object) => object });
// @ts-expect-error only the project has unwrap
findDefaults(order, { unwrap: (object: object) => object });
