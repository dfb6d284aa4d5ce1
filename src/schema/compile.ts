import { Misuse } from '../errors/misuse';
import { quote } from '../paths/print';
import { isObject } from '../runtime/is-object';
import { References, type Resource, type Target, enter, resourceOf } from './references';
import { type Condition, JS_TYPE, type Keywords, Schema } from './schema';
import { toJsonSchema } from './sources/index';
import { discriminatorOf } from './unions/discriminator';
import type { Watch } from './watch';

/** TypeBox's names for types that JSON lacks. */
const JS_TYPES: Readonly<Record<string, readonly string[] | undefined>> = {
  Date: ['string'],
  bigint: ['integer'],
  Uint8Array: undefined,
  RegExp: ['string'],
};

type Rewrite = (keywords: Keywords) => Keywords;

/**
 * Translates all that a source leads to, the root first. What is broken throws now, whether a
 * value gets there or not.
 * @param rewrite Gives the keywords to use in place of each schema's own.
 */
export function compile(
  source: object,
  watch: Watch,
  rewrite?: Rewrite,
): readonly [Schema, ...Schema[]] {
  const compiler = new Compiler(watch, rewrite);
  const root = compiler.schemaOf({ value: source, resource: undefined });
  // A loop, since the references of a real document run deeper than the stack.
  for (const [schema, resource] of compiler.reached) compiler.translate(schema, resource);
  return [root, ...compiler.reached.keys()];
}

class Compiler {
  readonly reached = new Map<Schema, Resource>();
  private readonly known = new Map<unknown, Schema>();
  private readonly references: References;

  constructor(
    private readonly watch: Watch,
    private readonly rewrite: Rewrite | undefined,
  ) {
    this.references = new References(watch);
  }

  schemaOf({ value, resource }: { value: unknown; resource: Resource | undefined }): Schema {
    let schema = this.known.get(value);
    if (schema) return schema;
    const isGiven = isObject(value) || typeof value === 'function';
    const keywords = isGiven ? this.watch.whole(toJsonSchema(value)) : {};
    // A converter whose answer is not kept may give another next time.
    if (isGiven && keywords !== toJsonSchema(value)) this.watch.distrust();
    this.known.set(value, (schema = new Schema(this.rewrite?.(keywords) ?? keywords)));
    schema.isNever = value === false;

    const isDocument = keywords !== value || '~standard' in keywords;
    const outer = keywords === value ? resource : undefined;
    this.reached.set(
      schema,
      !resource || isDocument ? resourceOf(keywords, outer) : enter(keywords, resource),
    );
    return schema;
  }

  translate(schema: Schema, resource: Resource): void {
    const { $ref, $dynamicRef, $recursiveRef, writeOnly, nullable } = schema.keywords;
    const dynamic = $dynamicRef ?? $recursiveRef;
    const targets: Target[] = [];
    if (typeof $ref === 'string') targets.push(this.references.resolve($ref, resource));
    if (typeof dynamic === 'string') {
      targets.push(this.references.resolveDynamic(dynamic, resource));
    }
    if (typeof $ref === 'string' && resource.ignoresSiblings) {
      schema.keywords = { writeOnly, nullable };
    }

    const { keywords } = schema;
    const one = (value: unknown): Schema => this.schemaOf({ value, resource });
    const maybe = (value: unknown): Schema | undefined =>
      value === undefined ? value : one(value);
    const many = (list: unknown): Schema[] => this.list(list).map(one);

    this.translateType(schema);
    for (const [key, value] of this.entries(keywords.properties)) {
      schema.properties.set(key, one(value));
    }
    schema.required = this.names(keywords.required);
    schema.patterns = this.entries(keywords.patternProperties).map(([text, value]) => [
      regExpOf(text),
      one(value),
    ]);
    schema.otherProperties = maybe(keywords.additionalProperties);
    schema.unevaluatedProperties = maybe(keywords.unevaluatedProperties);
    schema.propertyNames = maybe(keywords.propertyNames);

    // Before 2020-12, a tuple's positions stood in `items`.
    schema.positions = many(keywords.prefixItems ?? keywords.items);
    schema.otherItems = maybe(
      Array.isArray(keywords.items) ? keywords.additionalItems : keywords.items,
    );
    schema.unevaluatedItems = maybe(keywords.unevaluatedItems);
    schema.contains = maybe(keywords.contains);

    const negated = isObject(keywords.not) ? (keywords.not as Keywords) : undefined;
    schema.all = [
      ...targets.map((target) => this.schemaOf(target)),
      ...many(keywords.allOf),
      ...(negated?.not !== undefined && Object.keys(negated).length === 1
        ? [one(negated.not)]
        : []),
    ];
    schema.unions = ['anyOf', 'oneOf']
      .map((name) => ({ branches: many(keywords[name]), isExclusive: name === 'oneOf' }))
      .filter(({ branches }) => branches.length > 0);
    schema.conditions = this.conditionsOf(keywords, one);
    schema.not = maybe(keywords.not);
    schema.exclusions = this.exclusionsOf(negated);
    schema.isNever ||=
      keywords.not === true || (negated !== undefined && Object.keys(negated).length === 0);
    schema.discriminator = discriminatorOf(keywords, {
      watch: this.watch,
      find: (reference) => this.references.find(reference, resource),
      schemaOf: (target) => this.schemaOf(target),
    });
  }

  private translateType(schema: Schema): void {
    const { keywords } = schema;
    const { type, nullable = keywords['x-nullable'], [JS_TYPE]: jsType } = keywords;
    const isJs = typeof type === 'string' && Object.hasOwn(JS_TYPES, type);
    const named = Array.isArray(type)
      ? this.names(type)
      : typeof type === 'string'
        ? [type]
        : undefined;
    const types = isJs ? JS_TYPES[type] : named;
    schema.types = types && nullable === true ? [...types, 'null'] : types;
    schema.jsType = isJs ? type : typeof jsType === 'string' ? jsType : undefined;
    schema.isNever ||= type === 'undefined' || type === 'void';
    if ('const' in keywords) schema.values = [keywords.const];
    else if (Array.isArray(keywords.enum)) schema.values = this.list(keywords.enum);
  }

  private conditionsOf(keywords: Keywords, one: (value: unknown) => Schema): Condition[] {
    const dependencies = ['dependencies', 'dependentRequired', 'dependentSchemas']
      .flatMap((name) => this.entries(keywords[name]))
      .map(([key, then]): Keywords => ({
        if: { type: 'object', required: [key] },
        then: Array.isArray(then) ? { required: then } : then,
      }));
    return [keywords, ...dependencies]
      .filter((each) => each.if !== undefined)
      .map((each) => ({
        test: one(each.if),
        met: each.then === undefined ? undefined : one(each.then),
        unmet: each.else === undefined ? undefined : one(each.else),
      }));
  }

  /** Reads `not: { required }` and `not: { anyOf: [{ required }] }`. */
  private exclusionsOf(negated: Keywords | undefined): string[][] {
    const members = [negated, ...this.list(negated?.anyOf)].filter(isObject) as Keywords[];
    const isAllItSays = (member: Keywords): boolean =>
      Object.keys(member).every((name) =>
        ['required', 'type', 'title', 'description'].includes(name),
      );
    return members
      .filter(isAllItSays)
      .map(({ required }) => this.names(required))
      .filter(({ length }) => length > 0);
  }

  private list(value: unknown): readonly unknown[] {
    return Array.isArray(value) ? this.watch.whole(value) : [];
  }

  private names(value: unknown): string[] {
    return this.list(value).filter((name) => typeof name === 'string');
  }

  private entries(value: unknown): [string, unknown][] {
    return isObject(value) ? Object.entries(this.watch.whole(value)) : [];
  }
}

/** The standard asks for the `u` flag, which refuses some escapes that real documents use. */
export function regExpOf(pattern: string): RegExp {
  try {
    return new RegExp(pattern, 'u');
  } catch {
    try {
      return new RegExp(pattern);
    } catch (error) {
      throw new Misuse(
        `the schema's pattern ${quote(pattern)} is no regular expression (${String(error)})`,
      );
    }
  }
}
