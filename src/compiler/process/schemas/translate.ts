import type ts from 'typescript';
import { Misuse } from '../../../errors/misuse';
import { shorten } from '../../../paths/print';
import { JS_TYPE } from '../../../schema/schema';
import { IS_DEFINED, TYPE_NAMES } from '../../../schema/type-facts';
import { NoType } from '../../problems';
import type { Program } from '../apis/compiler';
import { type Context, Unresolved } from '../context';
import { typesIn } from './annotations';
import { type Json, documentOf } from './definitions';
import { type Fault, FaultFinder, dependsOn } from './faults';
import { isFunction } from './members';
import { orderMembers } from './order';
import { joined, primitiveOf } from './primitives';
import { Structures } from './structures';
import type { Place, Subject, Translator } from './translator';
import { ownNamesOf, withNames, writtenNamesOf } from './type-names';
import { doesNotResolve } from './unresolved';
import { wrapperOf } from './wrappers';

/** How deep a type may go on giving new types. A recursive one comes back to an old one. */
const MOST_LEVELS = 500;

/** What each sort of schema is called in an error. */
const SUBJECTS: Readonly<Record<Subject, string>> = {
  type: 'the type',
  detailed: 'the type',
  parameter: "the mapper's parameter",
  result: "the mapper's result",
};

/** Turns one type into JSON Schema. It takes unions and intersections apart, and leaves what an object holds to `Structures`. */
export class Translation implements Translator {
  private readonly program: Program;
  readonly faults: FaultFinder;
  readonly modules = new Set<string>();
  /** Whether it gets the keywords of `type-facts.ts`. */
  readonly isDetailed: boolean;
  private readonly structures: Structures;
  private readonly known = new Map<ts.Type, Json>();
  private readonly widenedLists = new Map<ts.Type, Json>();
  private readonly open = new Set<Json>();
  private readonly names = new Map<Json, readonly string[]>();
  private readonly shared = new Map<Json, string>();

  constructor(
    readonly context: Context,
    call: ts.Node,
    readonly subject: Subject,
  ) {
    this.program = context.program;
    this.faults = new FaultFinder(context.program, call);
    this.isDetailed = subject === 'detailed' || subject === 'parameter';
    this.structures = new Structures(this);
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
    return documentOf(schema, this.shared, this.structures.ifDefined(type, IS_DEFINED));
  }

  refuse({ path }: Place, fault: Fault | undefined): void {
    if (fault) {
      throw new fault.as(
        `${SUBJECTS[this.subject]}${path && ` at ${shorten(path)}`} ${fault.text}`,
      );
    }
  }

  /** @returns `false` for a type that no data has, such as `never`, `undefined` or a function. */
  schemaOf(type: ts.Type, place: Place): Json | false {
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
    Object.assign(schema, this.structures.of(type, place));
    this.open.delete(schema);
    return schema;
  }

  /** A fault in a part that only `make` needs must not refuse the type. Such a part gets a type that cannot be made. */
  orUnreadable(read: () => Json | false): Json | false {
    const known = this.known.size;
    const open = this.open.size;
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
}
