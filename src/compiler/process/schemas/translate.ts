import type ts from 'typescript';
import { Misuse } from '../../../errors/misuse';
import { appendKey, shorten } from '../../../paths/print';
import { HIDDEN_MEMBERS, JS_TYPE } from '../../../schema/schema';
import {
  CLASS,
  ELEMENTS,
  EMPTY_TYPE,
  FIELDS_BEHIND,
  HAS_DEFINED_ITEMS,
  IS_DEFINED,
  TYPE_NAMES,
} from '../../../schema/type-facts';
import { NoType } from '../../problems';
import type { Program } from '../apis/compiler';
import { type Context, Unresolved } from '../context';
import { isInLibrary, typesIn } from './annotations';
import { classFactsOf, fieldsBehind, isClass } from './classes';
import { type Json, documentOf } from './definitions';
import { type Fault, FaultFinder, dependsOn } from './faults';
import { type MemberSort, isFunction, sortOfMember } from './members';
import { orderMembers, orderProperties } from './order';
import { joined, primitiveOf } from './primitives';
import { elementAnnotation, ownNamesOf, withNames, writtenNamesOf } from './type-names';
import { doesNotResolve } from './unresolved';
import { type Wrapper, nameOf, wrapperOf } from './wrappers';

/** How deep a type may go on giving new types. A recursive one comes back to an old one. */
const MOST_LEVELS = 500;

/** Where in the type a part is. */
interface Place {
  readonly path: string;
  /** The annotation that it was written in, and the declaration that has it or infers it. */
  readonly node: ts.Node | undefined;
  readonly declaration: ts.Node | undefined;
  /** The part of that annotation which stands for this very place. */
  readonly written: ts.Node | undefined;
  /** Its type was inferred with `strictNullChecks` off, so that for the user `null` and `[]` give `any`. */
  readonly isWidened?: boolean;
}

/** What each sort of schema is called in an error. `detailed` and `parameter` get the keywords of `type-facts.ts`. */
const SUBJECTS = {
  type: 'the type',
  detailed: 'the type',
  parameter: "the mapper's parameter",
  result: "the mapper's result",
};

/** Turns one type into JSON Schema. */
export class Translation {
  private readonly program: Program;
  private readonly faults: FaultFinder;
  private readonly known = new Map<ts.Type, Json>();
  private readonly widenedLists = new Map<ts.Type, Json>();
  private readonly open = new Set<Json>();
  private readonly names = new Map<Json, readonly string[]>();
  private readonly shared = new Map<Json, string>();

  constructor(
    private readonly context: Context,
    call: ts.Node,
    private readonly subject: keyof typeof SUBJECTS,
  ) {
    this.program = context.program;
    this.faults = new FaultFinder(context.program, call);
  }

  of(type: ts.Type, node: ts.Node | undefined, declaration = node): string {
    const { checker, enums } = this.program;
    const { Any, Unknown } = enums.TypeFlags;
    const place = { path: '', node, declaration, written: node };
    this.refuse(place, this.faults.faultIn(node));
    const schema = this.schemaOf(type, place);
    // Generated serializers return `any`. All checks but those against the result's type can be made.
    if (!schema || type.flags & (this.subject === 'result' ? Unknown : Any | Unknown)) {
      this.refuse(place, {
        text: `is ${checker.typeToString(type)}, which says nothing of any property`,
        as: NoType,
      });
    }
    return documentOf(schema, this.shared, this.ifDefined(type, IS_DEFINED));
  }

  private get isDetailed(): boolean {
    return this.subject === 'detailed' || this.subject === 'parameter';
  }

  private ifDefined(type: ts.Type, keyword: string): Json {
    return this.subject === 'result' && !this.membersOf(type).some((each) => this.isAbsence(each))
      ? { [keyword]: true }
      : {};
  }

  private membersOf(type: ts.Type): readonly ts.Type[] {
    return type.flags & this.program.enums.TypeFlags.Union ? this.program.membersOf(type) : [type];
  }

  private isAbsence({ flags }: ts.Type): boolean {
    const { Undefined, Void } = this.program.enums.TypeFlags;
    return (flags & (Undefined | Void)) !== 0;
  }

  private refuse({ path }: Place, fault: Fault | undefined): void {
    if (fault) {
      throw new fault.as(
        `${SUBJECTS[this.subject]}${path && ` at ${shorten(path)}`} ${fault.text}`,
      );
    }
  }

  /** @returns `false` for a type that no data has, such as `never`, `undefined` or a function. */
  private schemaOf(type: ts.Type, place: Place): Json | false {
    const schema = this.unnamedSchemaOf(type, place);
    if (!schema || !this.isDetailed) return schema;
    const { program } = this;
    const nonNull = program.checker.getNonNullableType(type);
    // In `UserId | null`, the name belongs to the member.
    const isNamedBelow = nonNull !== type && !(nonNull.flags & program.enums.TypeFlags.Union);
    const own = this.names.get(schema) ?? [];
    const alias =
      nonNull.flags & program.enums.TypeFlags.Object ? undefined : program.aliasOf(nonNull)?.name;
    // A member of an enum is left bare, to be joined with the others.
    const names =
      isNamedBelow || 'const' in schema
        ? []
        : [
            ...new Set([
              ...writtenNamesOf(program, nonNull, place.written),
              ...(alias ? [alias] : []),
            ]),
          ];
    const others = names.filter((name) => !own.includes(name));
    return others.length > 0 ? withNames(schema, others) : schema;
  }

  private unnamedSchemaOf(type: ts.Type, place: Place): Json | false {
    const { program } = this;
    const { checker, enums } = program;
    const { TypeFlags } = enums;
    if (program.isError(type)) {
      this.refuse(place, { text: doesNotResolve(program, place.declaration), as: Unresolved });
    }
    if (type.flags & TypeFlags.Substitution) return this.schemaOf(program.baseOf(type), place);
    if (place.isWidened && checker.getNonNullableType(type).flags & TypeFlags.Never) return {};
    if (type.flags & TypeFlags.Union) return this.unionOf(type, place);

    const members = (type.flags & TypeFlags.Intersection ? program.membersOf(type) : [type]).map(
      (member) => (member.flags & TypeFlags.Substitution ? program.baseOf(member) : member),
    );
    const generic = members.find(
      ({ flags }) => flags & (TypeFlags.InstantiableNonPrimitive | TypeFlags.Index),
    );
    if (generic) this.refuse(place, dependsOn(checker.typeToString(generic)));
    // What is joined to a primitive or to an array is a brand, which no value has.
    const primitive = members.find(
      ({ flags }) => !(flags & (TypeFlags.Object | TypeFlags.NonPrimitive)),
    );
    if (primitive) return primitiveOf(this.program, primitive);
    if (members.length > 1 && checker.isTypeAssignableTo(type, checker.getNeverType())) {
      return false;
    }
    if (isFunction(program, type)) return false;

    const collections =
      members.length > 1 ? members.filter((member) => this.isCollection(member)) : [];
    const [only = type] = collections;
    // The checker joins the elements of `A[] & B[]`, but not those of two tuples, maps or sets.
    if (collections.length < 2) {
      return this.once(checker.isArrayLikeType(only) ? only : type, place);
    }
    return collections.every((each) => checker.isArrayType(each))
      ? this.once(type, place)
      : { allOf: collections.map((each) => this.once(each, place)) };
  }

  private isCollection(type: ts.Type): boolean {
    const { checker } = this.program;
    if (checker.isArrayLikeType(type)) return true;
    const wrapper = wrapperOf(this.program, type, checker.getPropertiesOfType(type));
    return wrapper !== undefined && wrapper.is !== 'single';
  }

  private unionOf(type: ts.Type, place: Place): Json | false {
    const { program } = this;
    const { Null, Undefined, BooleanLiteral } = program.enums.TypeFlags;
    const members = program.membersOf(type);
    const hasOrder =
      members.filter(({ flags }) => !(flags & (Null | Undefined | BooleanLiteral))).length > 1;
    const [alias] = hasOrder
      ? (program.declarationsOf(program.aliasOf(type)) as ts.TypeAliasDeclaration[])
      : [];
    const written = hasOrder
      ? [...typesIn(program, place.node), ...typesIn(program, alias?.type)]
      : [];
    // Beside another type, `null` is not widened.
    const placeOf = ({ flags }: ts.Type): Place =>
      flags & (Null | Undefined) ? { ...place, isWidened: false } : place;
    return joined(
      orderMembers(program, members, written).map((member) =>
        this.schemaOf(member, placeOf(member)),
      ),
    );
  }

  /** A type that is met twice goes under `$defs`, if it has properties or contains itself. */
  private once(type: ts.Type, place: Place): Json {
    // `never[]` is one type to the checker, whether or not it is widened.
    const known =
      place.isWidened && this.program.checker.isArrayType(type) ? this.widenedLists : this.known;
    let schema = known.get(type);
    if (schema) {
      const name = (this.program.aliasOf(type) ?? type.getSymbol())?.name.replace(/^_+/, '');
      if (this.open.has(schema) || schema.properties) this.shared.set(schema, name ?? 'type');
      return schema;
    }
    if (this.open.size === MOST_LEVELS) {
      this.refuse(place, {
        text: `goes on giving new types past the limit of ${MOST_LEVELS} levels`,
        as: Misuse,
      });
    }
    known.set(type, (schema = {}));
    this.open.add(schema);
    if (this.isDetailed) {
      const names = ownNamesOf(this.program, type);
      this.names.set(schema, names);
      if (names.length > 0) schema[TYPE_NAMES] = names;
    }
    Object.assign(schema, this.structureOf(type, place));
    this.open.delete(schema);
    return schema;
  }

  private structureOf(type: ts.Type, place: Place): Json {
    const { checker, enums } = this.program;
    if (checker.isTupleType(type)) return this.tupleOf(type, place);
    const indexes = this.program.indexesOf(type);
    const [, element] = indexes.find(([key]) => key.flags & enums.TypeFlags.Number) ?? [];
    if (element && checker.isArrayLikeType(type)) {
      return {
        type: 'array',
        items: this.elementOf(element, place),
        ...this.ifDefined(element, HAS_DEFINED_ITEMS),
      };
    }

    const properties = checker.getPropertiesOfType(type);
    const wrapper = wrapperOf(this.program, type, properties);
    if (wrapper) {
      return { ...this.fromWrapper(wrapper, place), ...this.factsOfWrapper(type, wrapper, place) };
    }
    for (const declaration of this.program.declarationsOf(type.getSymbol())) {
      this.refuse(place, this.faults.faultInBases(declaration));
    }
    const members = orderProperties(this.program, type, properties);
    const ofSort = (sort: MemberSort): ts.Symbol[] =>
      members.filter((member) => sortOfMember(this.program, member, members) === sort);
    const hidden = ofSort('hidden');
    // A bare `{}` may be anything, or a literal that somebody forgot to fill.
    const isEmpty =
      members.length + indexes.length === 0 &&
      (type.flags & enums.TypeFlags.Object) !== 0 &&
      (nameOf(this.program, type) !== undefined ||
        ((type as ts.ObjectType).objectFlags & enums.ObjectFlags.Mapped) !== 0);
    const schema = {
      type: 'object',
      ...this.propertiesOf(ofSort('data'), place),
      ...(hidden.length > 0 &&
        this.subject === 'result' && { [HIDDEN_MEMBERS]: hidden.map(({ name }) => name) }),
      ...(isEmpty && this.subject !== 'type' && { [EMPTY_TYPE]: true }),
      ...(this.isDetailed && this.factsOfObject(type, members, hidden, place)),
    };
    return Object.assign(
      schema,
      ...indexes.map(([key, value]) => this.indexOf(key, value, place)),
    ) as Json;
  }

  private factsOfObject(
    type: ts.Type,
    members: readonly ts.Symbol[],
    hidden: readonly ts.Symbol[],
    place: Place,
  ): Json {
    const facts = classFactsOf(this.program, type, members);
    const behind = fieldsBehind(this.program, members);
    const fields = hidden.filter(({ name }) => !facts?.getters?.includes(name));
    return {
      ...(facts && { [CLASS]: { ...facts, hidden: this.propertiesOf(fields, place, true) } }),
      ...(behind.length > 0 && { [FIELDS_BEHIND]: Object.fromEntries(behind) }),
    };
  }

  private factsOfWrapper(type: ts.Type, wrapper: Wrapper, place: Place): Json {
    if (!this.isDetailed) return {};
    const element = wrapper.is === 'single' && wrapper.element;
    return {
      [CLASS]: { isEnough: wrapper.is === 'single' && isClass(this.program, type) },
      ...(element && { [ELEMENTS]: this.orUnreadable(() => this.elementOf(element, place)) }),
    };
  }

  /** A fault in a part that only `make` needs must not refuse the type. Such a part gets a type that cannot be made. */
  private orUnreadable(read: () => Json | false): Json | false {
    const [known, open] = [this.known.size, this.open.size];
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Misuse)) throw error;
      // The schemas that were begun since are not whole.
      for (const type of [...this.known.keys()].slice(known)) this.known.delete(type);
      for (const schema of [...this.open].slice(open)) this.open.delete(schema);
      return { [JS_TYPE]: 'that cannot be read' };
    }
  }

  /** @param position Which of the annotation's type arguments or tuple positions stands for it. */
  private elementOf(type: ts.Type, place: Place, position = 0): Json | false {
    const written = this.isDetailed
      ? elementAnnotation(this.program, place.written, position)
      : undefined;
    return this.schemaOf(type, { ...place, path: `${place.path}[*]`, written });
  }

  private tupleOf(type: ts.Type, place: Place): Json {
    const { checker, enums } = this.program;
    const flags = this.program.elementFlagsOf(type);
    const elements = checker.getTypeArguments(type as ts.TypeReference).slice(0, flags.length);
    const schemas = elements.map((element, position) => this.elementOf(element, place, position));
    const rest = flags.findIndex((flag) => flag & enums.ElementFlags.Variable);
    const fixed = rest < 0 ? schemas : schemas.slice(0, rest);
    return {
      type: 'array',
      ...(fixed.length > 0 && { prefixItems: fixed }),
      items: joined(schemas.slice(fixed.length)),
      minItems: flags.filter((flag) => flag & enums.ElementFlags.Required).length,
    };
  }

  private fromWrapper(wrapper: Wrapper, place: Place): Json {
    const { is, name } = wrapper;
    const mark = { [JS_TYPE]: name.replace(/^Readonly(?=Map$|Set$)/, '') };
    if (is === 'single') {
      return name === 'Date' ? { type: 'string', format: 'date-time', ...mark } : mark;
    }
    const element = this.elementOf(wrapper.element, place, is === 'map' ? -1 : 0);
    if (is === 'list') return { type: 'array', items: element, ...mark };
    return {
      type: 'object',
      propertyNames: this.elementOf(wrapper.key, place),
      additionalProperties: element,
      ...mark,
    };
  }

  private indexOf(key: ts.Type, value: ts.Type, place: Place): Json {
    const { TypeFlags } = this.program.enums;
    if (key.flags & TypeFlags.ESSymbolLike) return {};
    const element = this.elementOf(value, place, -1);
    const { pattern } =
      key.flags & TypeFlags.Number ? { pattern: '^\\d+$' } : this.schemaOf(key, place) || {};
    return typeof pattern === 'string'
      ? { patternProperties: { [pattern]: element } }
      : { additionalProperties: element };
  }

  private propertiesOf(symbols: readonly ts.Symbol[], { path }: Place, areHidden = false): Json {
    const { checker, enums } = this.program;
    const entries: [string, Json | false][] = [];
    const required: string[] = [];

    for (const symbol of symbols) {
      const { name, flags } = symbol;
      const read = (): Json | false => this.propertyOf(symbol, appendKey(path, name));
      const schema = areHidden ? this.orUnreadable(read) : read();
      const absences = this.membersOf(checker.getTypeOfSymbol(symbol)).map((each) =>
        this.isAbsence(each),
      );
      // `key?: never` stays, as a key that its branch of a union must not have.
      if (!schema && absences.includes(false)) continue;
      entries.push([name, schema]);
      if (!(flags & enums.SymbolFlags.Optional) && !absences.includes(true)) required.push(name);
    }
    return {
      ...(entries.length > 0 && { properties: Object.fromEntries(entries) }),
      ...(required.length > 0 && { required }),
    };
  }

  private propertyOf(symbol: ts.Symbol, path: string): Json | false {
    const [declaration] = this.program.declarationsOf(symbol) as (
      ts.PropertyDeclaration | undefined
    )[];
    const node = declaration?.type;
    const isWidened =
      declaration && !node && this.context.setup.isLoose(declaration.getSourceFile().fileName);
    const place = { path, node, written: node, declaration, isWidened };
    if (declaration && !isInLibrary(declaration)) this.refuse(place, this.faults.faultIn(node));
    return this.schemaOf(this.program.checker.getTypeOfSymbol(symbol), place);
  }
}
