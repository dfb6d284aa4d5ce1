// Keywords for what a TypeScript type says beyond JSON Schema. They stand only in the schemas that the
// mapper checks and `make` read, so that what `schemaOf` returns stays plain.
import type { Keywords, Parts } from './schema';

/** The names under which `make` may list a type: its own, and those of the aliases that it is written as. */
export const TYPE_NAMES = 'x-type-names';

/** `ClassFacts`. */
export const CLASS = 'x-class';

/** For each getter that only returns a field, the keys that lead to that field. */
export const BACKING_FIELDS = 'x-backing-fields';

/** The schema of the elements of a MikroORM collection. */
export const ELEMENTS = 'x-elements';

/** The type has no member at all, as `interface Empty {}`. */
export const EMPTY_TYPE = 'x-empty-type';

/** A hidden property of what `schemaOf` returns, which holds a `Detailed`. */
export const DETAILED = Symbol.for('jest-dto-matchers.detailed');

/** A schema as text, without these keywords and with them. */
export interface Detailed {
  readonly schema: string;
  readonly detailed: string;
}

/** What the compiler knows of the type, if the schema is from `schemaOf` and has not been changed since. */
export function detailedFormOf(source: object): object {
  const texts = (source as { [DETAILED]?: Detailed })[DETAILED];
  if (!texts) return source;
  return JSON.stringify(source) === texts.schema ? (JSON.parse(texts.detailed) as object) : source;
}

/** The JSON type of what the `toJSON` of a single value returns, if that is no object. */
export const SERIALISED_TYPE = 'x-serialised-type';

/** How the list of a class's methods names the one whose key is that symbol. */
export const TO_PRIMITIVE = 'Symbol.toPrimitive';

/** The file that exports a class, and the name under which it does. */
export interface Home {
  readonly file: string;
  readonly name: string;
}

/** What it takes to make an instance of a class, or of an interface that has methods. */
export interface ClassFacts {
  /** Whether `make` can do with the class. If not, it needs a function. */
  readonly isEnough: boolean;
  readonly hasPrivateNames?: boolean;
  readonly methods?: readonly string[];
  readonly getters?: readonly string[];
  /** Only a class of the project has one, and only if it can be made without its constructor. */
  readonly home?: Home | undefined;
  /** The `private` and `protected` fields. For a class of the project that is one value, all its fields. */
  readonly hidden?: { readonly properties?: object; readonly required?: readonly string[] };
}

export const classFactsOf = (keywords: Keywords): ClassFacts | undefined =>
  keywords[CLASS] as ClassFacts | undefined;

export const hiddenFieldsOf = (parts: Parts): string[] =>
  parts.flatMap(({ keywords }) => Object.keys(classFactsOf(keywords)?.hidden?.properties ?? {}));

export const isEmptyType = (parts: Parts): boolean =>
  parts.some(({ keywords }) => keywords[EMPTY_TYPE]);

/** The whole result, or each element of a list, is never `undefined`. JSON Schema can say that of a property only. */
export const IS_DEFINED = 'x-is-defined';
export const HAS_DEFINED_ITEMS = 'x-has-defined-items';
