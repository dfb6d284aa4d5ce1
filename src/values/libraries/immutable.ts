import { callMethod } from '../prototypes';
import type { Library } from '../shape';

/** Its collections follow the general rules. A record keeps its fields in a list. */
export const immutable: Library = (sample, shapeOf) =>
  '@@__IMMUTABLE_RECORD__@@' in sample
    ? (record) => shapeOf(callMethod(record, 'toObject'))
    : undefined;
