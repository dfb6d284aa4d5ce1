import type { Check } from '../defaults/rules';
import { Misuse, NothingToCheck } from '../errors/misuse';
import type { Shape } from '../values/shape';
import { compile } from './compile';
import { type Place, declarationsOf } from './declarations';
import { type Schema, lengthOf, namesOf } from './schema';
import { sortOf, takesSort } from './view';
import { Watch } from './watch';

interface Compiled {
  readonly schemas: readonly [root: Schema, ...Schema[]];
  readonly watch: Watch;
  place?: Place;
}

const compiled = new WeakMap<object, Compiled>();

/** Compiles a source once, and again if its owner has changed anything that was read. */
function compiledFrom(source: object): Compiled {
  const known = compiled.get(source);
  if (known?.watch.isUnchanged) return known;
  const watch = new Watch();
  const fresh = { schemas: compile(source, watch), watch };
  compiled.set(source, fresh);
  return fresh;
}

export function readSchema(source: object): Schema {
  return compiledFrom(source).schemas[0];
}

/** The root, and every schema that it leads to. */
export function readAllSchemas(source: object): readonly [root: Schema, ...Schema[]] {
  return compiledFrom(source).schemas;
}

export function declaresNothing({ keywords }: Schema): Misuse {
  return new Misuse(
    'the schema declares no properties. Pass the schema of an object, schemaOf<Type>(), or ' +
      "openApiSchema(document, 'GET /users/{id}')",
    { label: 'Schema', value: keywords },
  );
}

/** Reads the `schema` option. */
export function readDeclarations(source: object): Place {
  const known = compiledFrom(source);
  if (known.place) return known.place;
  const { schemas } = known;
  const [root] = schemas;
  const declares = (parts: readonly Schema[]): boolean =>
    namesOf(parts).length + lengthOf(parts) > 0;

  if (!declares(schemas)) throw declaresNothing(root);
  const hasProperties = ({ parts }: Schema): boolean =>
    declares(parts) ||
    parts.some(({ unions }) =>
      unions.some(({ branches }) => branches.some((each) => declares(each.parts))),
    );
  if (schemas.some(({ contains }) => contains && hasProperties(contains))) {
    throw new Misuse(
      'the schema declares properties under contains, which does not say for which element. Use items',
    );
  }
  return (known.place = declarationsOf(root));
}

/** A schema for the wrong sort of value would be passed over without a word. */
export function ensureDescribes(
  place: Place,
  root: object,
  shape: Shape | undefined,
  check: Check,
): void {
  const sort = sortOf(root, shape);
  const { choices } = place.of(root, shape, check);
  if (
    choices.every((choice) => choice.some((parts) => parts.every((part) => takesSort(part, sort))))
  ) {
    return;
  }
  throw new NothingToCheck(`is an ${sort}, which is not what the schema describes`, root);
}
