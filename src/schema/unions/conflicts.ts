import type { Key } from '../../paths/trail';
import type { Parts, Schema } from '../schema';
import { type View, takesSort } from '../view';

/** Counts the properties of a value that contradict these parts. An unset one never does. */
type Counter = (parts: Parts, view: View) => number;

interface Test {
  /** Whether a part could be contradicted at all. Most cannot, and their properties are not read. */
  readonly concerns: (part: Schema) => boolean;
  readonly isFailedBy: (view: View, part: Schema) => boolean;
}

const TAG: Test = {
  concerns: ({ isNever, values }) => isNever || values !== undefined,
  isFailedBy: ({ value, sort }, { isNever, values }) =>
    isNever ||
    (typeof value !== 'object' && sort !== 'single' && values?.includes(value) === false),
};

const TYPE: Test = {
  concerns: () => true,
  isFailedBy: (view, part) => view.sort !== 'single' && !takesSort(part, view.sort),
};

export const wrongTypes = counter(TYPE);
export const wrongTags = counter(TAG);
/** Three levels reach `event.issue.state`, and `data.attributes.kind`. */
export const wrongNestedTags = counter(TAG, counter(TAG, wrongTags));

/** @param below Counts the same for the properties of each property. */
function counter(test: Test, below?: Counter): Counter {
  const listed = new WeakMap<Schema, (readonly [Key, Schema])[]>();
  const isWorthReading = ({ parts }: Schema): boolean =>
    parts.some(
      (part) =>
        test.concerns(part) || part.unions.length > 0 || (below && part.properties.size > 0),
    );

  const against = (schema: Schema, view: View, open: Parts): number => {
    const { parts } = schema;
    if (parts.some((part) => test.isFailedBy(view, part))) return 1;
    let count = below?.(parts, view) ?? 0;
    for (const part of parts) {
      for (const { branches } of open.includes(part) ? [] : part.unions) {
        const counts = branches.map((branch) => against(branch, view, [...open, part]));
        count += counts.reduce((a, b) => (a < b ? a : b));
      }
    }
    return count;
  };

  return (parts, view) => {
    if (view.sort !== 'object' && view.sort !== 'array') return 0;
    let count = 0;
    for (const part of parts) {
      let children = listed.get(part);
      children ??= [...part.properties, ...part.positions.entries()].filter(([, each]) =>
        isWorthReading(each),
      );
      listed.set(part, children);
      for (const [key, schema] of children) {
        const child = view.at(key);
        if (child && child.sort !== 'null') count += against(schema, child, []);
      }
      for (const keys of part.exclusions) if (keys.every((key) => view.at(key))) count++;
    }
    return count;
  };
}
