import { protobufjsSpecies } from './protobuf';
import { callMethod } from './prototypes';
import type { Data, Shape, Species } from './shape';

/**
 * Recognises the objects that keep their data apart from their bookkeeping. Each goes by a mark of
 * its library: a rule such as "trust `toJSON`" would skip the fields that a user's DTO hides.
 */
export function wrapperSpecies(
  sample: Data,
  shapeOf: (value: unknown) => Shape,
): Species | undefined {
  if ('$isMongooseDocumentPrototype' in sample) return shapeOfMongooseDocument;
  if ('_previousDataValues' in sample) return (row) => shapeOf(row.dataValues);
  if ('@@__IMMUTABLE_RECORD__@@' in sample) {
    return (record) => shapeOf(callMethod(record, 'toObject'));
  }
  if ('isMobXObservableValue' in sample) return (box) => shapeOf(callMethod(box, 'get'));
  return protobufjsSpecies(sample);
}

function shapeOfMongooseDocument(document: Data): Shape {
  // A nested path is a set of accessors that shares the `_doc` of the whole document.
  const data = (document.$__isNested ? callMethod(document, 'toJSON') : document._doc) as Data;
  const { versionKey } = (document.$__schema as { options: Data }).options;
  return { form: 'record', keys: Object.keys(data).filter((key) => key !== versionKey), data };
}
