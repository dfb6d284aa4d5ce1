import type ts from 'typescript';
import { appendKey } from '../../../paths/print';
import { HIDDEN_MEMBERS, JS_TYPE } from '../../../schema/schema';
import {
  CLASS,
  type ClassFacts,
  type Home,
  ELEMENTS,
  EMPTY_TYPE,
  BACKING_FIELDS,
  HAS_DEFINED_ITEMS,
  SERIALISED_TYPE,
} from '../../../schema/type-facts';
import type { Program } from '../apis/compiler';
import { isInLibrary } from './annotations';
import { classFactsOf, backingFieldsAmong, isClass } from './classes';
import type { Json } from './definitions';
import { homeOf } from './homes';
import { type MemberSort, isBookkeeping, sortOfMember } from './members';
import { orderProperties } from './order';
import { joined } from './primitives';
import type { Place, Translator } from './translator';
import { elementAnnotation } from './type-names';
import { type Wrapper, nameOf, wrapperOf } from './wrappers';

/** Translates what an object type holds: properties, elements, index signatures, and the contents of a wrapper. */
export class Structures {
  private readonly program: Program;

  constructor(private readonly translator: Translator) {
    this.program = translator.context.program;
  }

  of(type: ts.Type, place: Place): Json {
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
      this.translator.refuse(place, this.translator.faults.faultInBases(declaration));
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
        this.translator.subject === 'result' && {
          [HIDDEN_MEMBERS]: hidden.map(({ name }) => name),
        }),
      ...(isEmpty && this.translator.subject !== 'type' && { [EMPTY_TYPE]: true }),
      ...(this.translator.isDetailed && this.factsOfObject(type, members, hidden, place)),
    };
    return Object.assign(
      schema,
      ...indexes.map(([key, value]) => this.indexOf(key, value, place)),
    ) as Json;
  }

  /** Marks a part of a result that is never `undefined`, which JSON Schema has no word for. */
  ifDefined(type: ts.Type, keyword: string): Json {
    const isDefined = this.translator.subject === 'result' && !this.absencesIn(type).includes(true);
    return isDefined ? { [keyword]: true } : {};
  }

  private factsOfObject(
    type: ts.Type,
    members: readonly ts.Symbol[],
    hidden: readonly ts.Symbol[],
    place: Place,
  ): Json {
    const facts = classFactsOf(this.program, type, members);
    const home = facts?.isEnough ? this.homeOf(type, members) : undefined;
    const behind = backingFieldsAmong(this.program, members);
    const fields = hidden.filter(({ name }) => !facts?.getters?.includes(name));
    return {
      ...(facts && { [CLASS]: { ...facts, home, hidden: this.propertiesOf(fields, place, true) } }),
      ...(behind.length > 0 && { [BACKING_FIELDS]: Object.fromEntries(behind) }),
    };
  }

  private factsOfWrapper(type: ts.Type, wrapper: Wrapper, place: Place): Json {
    if (!this.translator.isDetailed) return {};
    const element = wrapper.is === 'single' && wrapper.element;
    const awaited = wrapper.name === 'Promise' && this.program.checker.getAwaitedType(type);
    return {
      ...(awaited && { items: this.translator.orUnreadable(() => this.elementOf(awaited, place)) }),
      ...(wrapper.is === 'single' && { [SERIALISED_TYPE]: wrapper.serialisedType }),
      [CLASS]: wrapper.is === 'single' ? this.factsOfSingle(type, place) : { isEnough: false },
      ...(element && {
        [ELEMENTS]: this.translator.orUnreadable(() => this.elementOf(element, place)),
      }),
    };
  }

  /** A class of the project whose constructor takes none of our values can still be made from its fields. */
  private factsOfSingle(type: ts.Type, place: Place): ClassFacts {
    const { program } = this;
    const isEnough = isClass(program, type);
    const members = isEnough ? program.checker.getPropertiesOfType(type) : [];
    const home = isEnough ? this.homeOf(type, members) : undefined;
    if (!home) return { isEnough };
    const { getters = [], hasPrivateNames = false } = classFactsOf(program, type, members) ?? {};
    const fields = members.filter(
      (each) => sortOfMember(program, each, members) !== 'none' && !getters.includes(each.name),
    );
    return { isEnough, home, hasPrivateNames, hidden: this.propertiesOf(fields, place, true) };
  }

  /** A model of an ORM needs what its constructor sets up, and so is better left plain. */
  private homeOf(type: ts.Type, members: readonly ts.Symbol[]): Home | undefined {
    const home = homeOf(this.program, type);
    if (!home || members.some((each) => isBookkeeping(this.program, each, members))) {
      return undefined;
    }
    this.translator.modules.add(home.file);
    return home;
  }

  /** @param position Which of the annotation's type arguments or tuple positions stands for it. */
  private elementOf(type: ts.Type, place: Place, position = 0): Json | false {
    const written = this.translator.isDetailed
      ? elementAnnotation(this.program, place.written, position)
      : undefined;
    return this.translator.schemaOf(type, { ...place, path: `${place.path}[*]`, written });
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
      key.flags & TypeFlags.Number
        ? { pattern: '^\\d+$' }
        : this.translator.schemaOf(key, place) || {};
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
      const schema = areHidden ? this.translator.orUnreadable(read) : read();
      const absences = this.absencesIn(checker.getTypeOfSymbol(symbol));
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
      declaration &&
      !node &&
      this.translator.context.setup.isLoose(declaration.getSourceFile().fileName);
    const place = { path, node, written: node, declaration, isWidened };
    if (declaration && !isInLibrary(declaration)) {
      this.translator.refuse(place, this.translator.faults.faultIn(node));
    }
    return this.translator.schemaOf(this.program.checker.getTypeOfSymbol(symbol), place);
  }

  /** For each member of a union, whether it is `undefined` or `void`. */
  private absencesIn(type: ts.Type): boolean[] {
    const { Undefined, Union, Void } = this.program.enums.TypeFlags;
    const members = type.flags & Union ? this.program.membersOf(type) : [type];
    return members.map(({ flags }) => (flags & (Undefined | Void)) !== 0);
  }
}
