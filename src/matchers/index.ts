import type { DtoMatchers } from '../../types/matchers';
import type { Matcher } from '../../types/runner';
import { toAllSatisfy } from './to-all-satisfy';
import { toAnySatisfy } from './to-any-satisfy';
import { toBeDefault } from './to-be-default';
import { toHaveNoDefaults } from './to-have-no-defaults';
import { toHavePropertiesSet } from './to-have-properties-set';
import { toHavePropertiesUnset } from './to-have-properties-unset';
import { toHaveShape } from './to-have-shape';
import { toMapEveryField } from './to-map-every-field';
import { toRoundTrip } from './to-round-trip';
import { toSatisfy } from './to-satisfy';
import { toSatisfyRespectively } from './to-satisfy-respectively';

/**
 * The matchers, to register by hand or under other names.
 *
 * @example
 * expect.extend(matchers);
 */
export const matchers: Readonly<Record<keyof DtoMatchers<unknown>, Matcher>> = {
  toAllSatisfy,
  toAnySatisfy,
  toBeDefault,
  toHaveNoDefaults,
  toHavePropertiesSet,
  toHavePropertiesUnset,
  toHaveShape,
  toMapEveryField,
  toRoundTrip,
  toSatisfy,
  toSatisfyRespectively,
};
