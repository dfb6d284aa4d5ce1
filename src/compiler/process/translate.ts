import type ts from 'typescript';
import { Misuse } from '../../errors/misuse';
import { appendKey, shorten } from '../../paths/print';
import { HIDDEN_MEMBERS, JS_TYPE } from '../../schema/schema';
import type { Program } from './compiler';
import { type Json, documentOf } from './definitions';
import { orderMembers, orderProperties } from './order';
import { joined, primitiveOf } from './primitives';
import { type Special, specialOf } from './special';
import { type Syntax, isInLibrary } from './syntax';

/** How deep a type may go on giving new types. A recursive one comes back to an old one. */
const MOST_LEVELS = 500;

/** Where in the type a part is, and the annotation that it was written in. */
interface Spot {
  readonly path: string;
  readonly node: ts.Node | undefined;
}

/** Turns one type into JSON Schema. */
export class Translation {
  private readonly known = new Map<ts.Type, Json>();
  private readonly open = new Set<Json>();
  private readonly shared = new Map<Json, string>();

  constructor(
    private readonly program: Program,
    private readonly syntax: Syntax,
    private readonly subject: string,
    private readonly listsHidden: boolean,
  ) {}

  of(type: ts.Type, node: ts.Node | undefined): string {
    const { checker, enums } = this.program;
    const spot = { path: '', node };
    this.refuse(spot, this.syntax.faultIn(node));
    const schema = this.schemaOf(type, spot);
    if (!schema || type.flags & (enums.TypeFlags.Any | enums.TypeFlags.Unknown)) {
      this.refuse(spot, `is ${checker.typeToString(type)}, which says nothing of any property`);
    }
    return documentOf(schema, this.shared);
  }

  private refuse({ path }: Pick<Spot, 'path'>, fault: string | undefined): void {
    if (fault) throw new Misuse(`${this.subject}${path && ` at ${shorten(path)}`} ${fault}`);
  }

  /** @returns `false` for a type that no data has, such as `never`, `undefined` or a function. */
  private schemaOf(type: ts.Type, spot: Spot): Json | false {
    const { checker, enums } = this.program;
    const { TypeFlags } = enums;
    if (this.program.isError(type)) this.refuse(spot, 'does not resolve');
    if (type.flags & TypeFlags.Union) return this.unionOf(type, spot);

    const members = type.flags & TypeFlags.Intersection ? this.program.membersOf(type) : [type];
    const generic = members.find(
      ({ flags }) => flags & (TypeFlags.InstantiableNonPrimitive | TypeFlags.Index),
    );
    if (generic) {
      this.refuse(
        spot,
        `depends on the type parameter ${checker.typeToString(generic)}, which is not known where the call stands`,
      );
    }
    // What is joined to a primitive or to an array is a brand, which no value has.
    const primitive = members.find(
      ({ flags }) => !(flags & (TypeFlags.Object | TypeFlags.NonPrimitive)),
    );
    if (primitive) return primitiveOf(this.program, primitive);
    if (members.length > 1 && checker.isTypeAssignableTo(type, checker.getNeverType())) {
      return false;
    }
    if (this.isFunction(type)) return false;
    const list = members.find(
      (member) => checker.isArrayType(member) || checker.isTupleType(member),
    );
    return this.once(list ?? type, spot);
  }

  private isFunction(type: ts.Type): boolean {
    const { checker, enums } = this.program;
    const { Call, Construct } = enums.SignatureKind;
    const isCallable = [Call, Construct].some(
      (kind) => checker.getSignaturesOfType(type, kind).length > 0,
    );
    return isCallable || type.getSymbol()?.name === 'Function';
  }

  private unionOf(type: ts.Type, spot: Spot): Json | false {
    const { program, syntax } = this;
    const { Null, Undefined, BooleanLiteral } = program.enums.TypeFlags;
    const members = program.membersOf(type);
    const hasOrder =
      members.filter(({ flags }) => !(flags & (Null | Undefined | BooleanLiteral))).length > 1;
    const [alias] = hasOrder
      ? (program.declarationsOf(program.aliasOf(type)) as ts.TypeAliasDeclaration[])
      : [];
    const written = hasOrder ? [...syntax.typesIn(spot.node), ...syntax.typesIn(alias?.type)] : [];
    return joined(
      orderMembers(program, members, written).map((member) => this.schemaOf(member, spot)),
    );
  }

  /** A type that is met again is written once, if it has properties or contains itself. */
  private once(type: ts.Type, spot: Spot): Json {
    let schema = this.known.get(type);
    if (schema) {
      const name = (this.program.aliasOf(type) ?? type.getSymbol())?.name.replace(/^_+/, '');
      if (this.open.has(schema) || schema.properties) this.shared.set(schema, name ?? 'type');
      return schema;
    }
    if (this.open.size === MOST_LEVELS) {
      this.refuse(spot, `goes on giving new types past the limit of ${MOST_LEVELS} levels`);
    }
    this.known.set(type, (schema = {}));
    this.open.add(schema);
    Object.assign(schema, this.structureOf(type, spot));
    this.open.delete(schema);
    return schema;
  }

  private structureOf(type: ts.Type, spot: Spot): Json {
    const { checker, enums } = this.program;
    if (checker.isTupleType(type)) return this.tupleOf(type, spot);
    const indexes = this.program.indexesOf(type);
    const [, element] = indexes.find(([key]) => key.flags & enums.TypeFlags.Number) ?? [];
    if (element && checker.isArrayLikeType(type)) {
      return { type: 'array', items: this.elementOf(element, spot) };
    }

    const properties = checker.getPropertiesOfType(type);
    const special = specialOf(this.program, type, properties);
    if (special) return this.fromSpecial(special, spot);
    for (const declaration of this.program.declarationsOf(type.getSymbol())) {
      this.refuse(spot, this.syntax.faultInBases(declaration));
    }
    const schema = {
      type: 'object',
      ...this.propertiesOf(orderProperties(this.program, type, properties), spot),
    };
    return Object.assign(
      schema,
      ...indexes.map(([key, value]) => this.indexOf(key, value, spot)),
    ) as Json;
  }

  private elementOf(type: ts.Type, { path, node }: Spot): Json | false {
    return this.schemaOf(type, { path: `${path}[*]`, node });
  }

  private tupleOf(type: ts.Type, spot: Spot): Json {
    const { checker, enums } = this.program;
    const flags = this.program.elementFlagsOf(type);
    const elements = checker.getTypeArguments(type as ts.TypeReference).slice(0, flags.length);
    const schemas = elements.map((element) => this.elementOf(element, spot));
    const rest = flags.findIndex((flag) => flag & enums.ElementFlags.Variable);
    const fixed = rest < 0 ? schemas : schemas.slice(0, rest);
    return {
      type: 'array',
      ...(fixed.length > 0 && { prefixItems: fixed }),
      items: joined(schemas.slice(fixed.length)),
      minItems: flags.filter((flag) => flag & enums.ElementFlags.Required).length,
    };
  }

  private fromSpecial(special: Special, spot: Spot): Json {
    const { is, name } = special;
    const mark = { [JS_TYPE]: name.replace(/^Readonly(?=Map$|Set$)/, '') };
    if (is === 'single') {
      return name === 'Date' ? { type: 'string', format: 'date-time', ...mark } : mark;
    }
    const element = this.elementOf(special.element, spot);
    if (is === 'list') return { type: 'array', items: element, ...mark };
    return {
      type: 'object',
      propertyNames: this.elementOf(special.key, spot),
      additionalProperties: element,
      ...mark,
    };
  }

  private indexOf(key: ts.Type, value: ts.Type, spot: Spot): Json {
    const { TypeFlags } = this.program.enums;
    if (key.flags & TypeFlags.ESSymbolLike) return {};
    const element = this.elementOf(value, spot);
    const { pattern } =
      key.flags & TypeFlags.Number ? { pattern: '^\\d+$' } : this.schemaOf(key, spot) || {};
    return typeof pattern === 'string'
      ? { patternProperties: { [pattern]: element } }
      : { additionalProperties: element };
  }

  private propertiesOf(symbols: readonly ts.Symbol[], { path }: Spot): Json {
    const { checker, enums } = this.program;
    const { SymbolFlags, SyntaxKind, TypeFlags } = enums;
    const entries: [string, Json | false][] = [];
    const required: string[] = [];
    const hidden: string[] = [];

    for (const symbol of symbols) {
      const { name, flags } = symbol;
      if (flags & SymbolFlags.Method || /^__[@#]/.test(String(symbol.escapedName))) continue;
      const [declaration] = this.program.declarationsOf(symbol) as (
        ts.PropertyDeclaration | undefined
      )[];
      const isHidden = declaration?.modifiers?.some(
        ({ kind }) => kind === SyntaxKind.PrivateKeyword || kind === SyntaxKind.ProtectedKeyword,
      );
      if (isHidden) {
        hidden.push(name);
        continue;
      }

      const spot = { path: appendKey(path, name), node: declaration?.type };
      if (declaration && !isInLibrary(declaration)) {
        this.refuse(spot, this.syntax.faultIn(spot.node));
      }
      const type = checker.getTypeOfSymbol(symbol);
      const schema = this.schemaOf(type, spot);
      const members = type.flags & TypeFlags.Union ? this.program.membersOf(type) : [type];
      const isAbsent = (member: ts.Type): boolean =>
        Boolean(member.flags & (TypeFlags.Undefined | TypeFlags.Void));
      // `key?: never` stays, as a key that its branch of a union must not have.
      if (!schema && !members.every(isAbsent)) continue;
      entries.push([name, schema]);
      if (!(flags & SymbolFlags.Optional) && !members.some(isAbsent)) required.push(name);
    }
    return {
      ...(entries.length > 0 && { properties: Object.fromEntries(entries) }),
      ...(required.length > 0 && { required }),
      ...(hidden.length > 0 && this.listsHidden && { [HIDDEN_MEMBERS]: hidden }),
    };
  }
}
