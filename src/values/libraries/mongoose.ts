import { callMethod } from '../prototypes';
import type { Data, Library, Shape } from '../shape';

export const mongoose: Library = (sample) =>
  '$isMongooseDocumentPrototype' in sample ? shapeOfDocument : undefined;

function shapeOfDocument(document: Data): Shape {
  // A nested path is a set of accessors that shares the `_doc` of the whole document.
  const data = (document.$__isNested ? callMethod(document, 'toJSON') : document._doc) as Data;
  const { versionKey } = (document.$__schema as { options: Data }).options;
  return { form: 'record', keys: Object.keys(data).filter((key) => key !== versionKey), data };
}
