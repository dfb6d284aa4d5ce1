import { type Library, OPAQUE } from '../shape';
import { scalarSpecies } from '../single-values';

/** Each BSON type is one value, and some print as a number. */
export const bson: Library = (sample) =>
  '_bsontype' in sample ? scalarSpecies(sample, () => OPAQUE, true) : undefined;
