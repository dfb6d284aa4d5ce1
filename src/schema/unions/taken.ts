import { isObject } from '../../runtime/is-object';
import type { Reader } from '../../values/reader';
import { typeOf } from '../keywords';
import { isVoid } from '../schema';
import { isValid } from '../validate';
import { View } from '../view';
import { fittestFor } from './fit';
import type { Variant } from './variants';

/** The variant that a value is of, or else the nearest. There is none for `null` and `undefined`. */
export function variantTakenBy(
  value: unknown,
  variants: readonly Variant[],
  reader: Reader,
): Variant | undefined {
  if (value === null || value === undefined) return undefined;
  const open = variants.filter((variant) => !isVoid(variant));
  if (open.length < 2) return open[0];
  const view = new View(value, reader);
  if (view.sort === 'object' || view.sort === 'array') return fittestFor(view, open)[0];
  const name = isObject(value) ? value.constructor.name : typeof value;
  const valid = open.filter((variant) => isValid(variant, value));
  return valid.find((variant) => typeOf(variant) === name) ?? valid[0] ?? fittestFor(view, open)[0];
}
