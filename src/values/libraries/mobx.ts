import { callMethod } from '../prototypes';
import type { Library } from '../shape';

/** Its objects and collections follow the general rules. A box is what it holds. */
export const mobx: Library = (sample, shapeOf) =>
  'isMobXObservableValue' in sample ? (box) => shapeOf(callMethod(box, 'get')) : undefined;
