import { type Library, OPAQUE, instant } from '../shape';

/** Its dates follow the general rules. An interval is one value, too. */
export const luxon: Library = (sample) =>
  'isLuxonInterval' in sample ? ({ isValid }) => (isValid ? OPAQUE : instant(NaN)) : undefined;
