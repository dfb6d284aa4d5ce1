// A schema, arranged so that a value's shape can be judged with one look-up for each key.
import type { Key } from '../../paths/trail';
import { getOrInsert } from '../../runtime/get-or-insert';
import { byId } from '../declarations';
import { limitOf, membersOf } from '../keywords';
import { type Parts, isForbidden, isWriteOnly, lengthOf, namesOf, schemasAt } from '../schema';
import { hiddenFieldsOf, isEmptyType } from '../type-facts';
import { Chooser, taggedBy } from '../unions/choose';
import { type Variant, lenientVariantsOf } from '../unions/variants';
import { accepts } from '../validate';
import type { View } from '../view';
import { describeType, isOfType } from './types';

/** Hands out one object for equal schemas, so that a recursive type has an end. */
export class Expectations {
  private readonly known = new Map<string, Expectation>();
  private readonly forms = new Map<string, Form>();

  /** @param isJson Whether the values were parsed from JSON. */
  constructor(readonly isJson: boolean) {}

  of(schemas: Parts): Expectation {
    return getOrInsert(this.known, byId(schemas), () => new Expectation(schemas, this));
  }

  formOf(variant: Variant): Form {
    return getOrInsert(this.forms, byId(variant), () => new Form(variant, this));
  }
}

/** What may stand at one place. */
export class Expectation {
  /** No schema says anything of it, so there is nothing to look at. */
  readonly isAnything: boolean;
  /** Nearly every value is settled by one of these. */
  private readonly takesAnyText: boolean;
  private readonly takesAnyNumber: boolean;
  private readonly takesAnyInteger: boolean;
  private readonly variants: readonly Variant[];
  /** Whether a condition or a tag may add a schema, once there is a value to look at. */
  private readonly dependsOnValue: boolean;
  private readonly answers = new Map<unknown, boolean>();
  private readonly formsBySort = new Map<unknown, readonly Form[]>();
  private plainForms: readonly Form[] | undefined;

  constructor(
    private readonly schemas: Parts,
    private readonly all: Expectations,
  ) {
    this.variants = lenientVariantsOf(schemas);
    this.isAnything = schemas.length === 0;
    this.dependsOnValue = this.variants.some((variant) =>
      variant.some(({ conditions, discriminator }) => conditions.length > 0 || discriminator),
    );
    const takesAny = (sample: unknown): boolean =>
      this.variants.some((variant) => !membersOf(variant) && isOfType(variant, sample, all.isJson));
    this.takesAnyText = takesAny('');
    this.takesAnyNumber = takesAny(0.5);
    this.takesAnyInteger = takesAny(1);
  }

  get description(): string {
    return describeType(this.variants, this.all.isJson);
  }

  /** The quick answer for most texts and numbers. If it is `false`, the value may still fit. */
  takesOutright(value: unknown): boolean {
    if (typeof value === 'string') return this.takesAnyText;
    if (typeof value !== 'number') return false;
    return this.takesAnyNumber || (this.takesAnyInteger && Number.isInteger(value));
  }

  takesPrimitive(value: unknown): boolean {
    if (this.takesOutright(value)) return true;
    let answer = this.answers.get(value);
    if (answer === undefined) {
      answer = this.variants.some((variant) => isOfType(variant, value, this.all.isJson));
      this.answers.set(value, answer);
    }
    return answer;
  }

  /**
   * The forms of which an object must have one. There are none if it is of the wrong type.
   * @param sort Equal for two objects that any type takes or refuses alike. A plain object has none.
   */
  formsFor(value: object, sort: unknown, viewOf: (value: object) => View): readonly Form[] {
    if (this.dependsOnValue) return this.formsAmong(this.variantsFor(viewOf(value)), value);
    if (sort === undefined) return (this.plainForms ??= this.formsAmong(this.variants, value));
    let forms = this.formsBySort.get(sort);
    if (!forms) this.formsBySort.set(sort, (forms = this.formsAmong(this.variants, value)));
    return forms;
  }

  /** The forms that the value most likely belongs to, by the measures that decide a union for the other checks. */
  nearestForms(view: View): readonly Form[] {
    return this.formsAmong(new Chooser(view).narrow([this.schemas]), view.value);
  }

  private formsAmong(variants: readonly Variant[], value: unknown): Form[] {
    return variants
      .filter((variant) => isOfType(variant, value, this.all.isJson))
      .map((variant) => this.all.formOf(variant));
  }

  /** The variants, each with what its conditions and its discriminator add for this value. */
  private variantsFor(view: View): readonly Variant[] {
    const extended = (parts: Parts): readonly Variant[] | undefined => {
      const certain = new Set(parts);
      const added = parts.flatMap((part) => [
        taggedBy(part, view, certain),
        ...part.conditions.map(({ test, met, unmet }) => (accepts(test, view) ? met : unmet)),
      ]);
      const more = added.filter((each) => each !== undefined).filter((each) => !certain.has(each));
      return more.length > 0 ? this.all.of([...parts, ...more]).variantsFor(view) : undefined;
    };
    return (
      extended(this.schemas.flatMap(({ parts }) => parts)) ??
      this.variants.flatMap((variant) => extended(variant) ?? [variant])
    );
  }
}

/** What a form says of one key. There is no expectation for a key that it does not declare. */
export interface Member {
  readonly expectation: Expectation | undefined;
  readonly isRequired: boolean;
}

/** The properties or the elements of one branch. */
export class Form {
  readonly requiredNames: readonly string[];
  /** How many positions a tuple must have. */
  readonly requiredLength: number;
  private readonly names: ReadonlySet<string>;
  private readonly tupleLength: number;
  private readonly isClosed: boolean;
  private readonly members = new Map<Key, Member>();
  private readonly lastListed: { readonly name: string; readonly member: Member }[] = [];

  constructor(
    private readonly parts: Variant,
    private readonly all: Expectations,
  ) {
    const required = new Set(parts.flatMap((part) => part.required));
    this.requiredNames = [...required].filter((key) => !isWriteOnly(parts, key));
    this.tupleLength = lengthOf(parts);
    this.requiredLength = Math.min(this.tupleLength, limitOf(parts, 'minItems'));
    // An instance has the private fields of its class, but a body should not.
    this.names = new Set([...namesOf(parts), ...(all.isJson ? [] : hiddenFieldsOf(parts))]);
    this.isClosed =
      isEmptyType(parts) ||
      parts.some(({ properties, patterns }) => properties.size + patterns.length > 0);
  }

  property(name: string): Member {
    let member = this.members.get(name);
    if (!member) this.members.set(name, (member = this.readProperty(name)));
    return member;
  }

  /** Rows list their keys in the same order, so the member at a position is nearly always the last row's. */
  propertyAt(position: number, name: string): Member {
    const last = this.lastListed[position];
    if (last?.name === name) return last.member;
    const member = this.property(name);
    this.lastListed[position] = { name, member };
    return member;
  }

  element(index: number): Member {
    const position = index < this.tupleLength ? index : this.tupleLength;
    let member = this.members.get(position);
    if (!member) this.members.set(position, (member = this.readElement(position)));
    return member;
  }

  private readProperty(name: string): Member {
    const { parts } = this;
    const all = schemasAt(parts, name);
    // Converters put `additionalProperties: false` on each part of an intersection.
    const schemas = all.filter(({ isNever }) => !isNever);
    const isOpen = !this.isClosed && all.length === 0;
    const isDeclared = this.names.has(name) || schemas.length > 0 || isOpen;
    const isAllowed = isDeclared && !isForbidden(parts, name) && !isWriteOnly(parts, name);
    const isRequired = this.requiredNames.includes(name);
    return { expectation: isAllowed ? this.all.of(schemas) : undefined, isRequired };
  }

  private readElement(position: number): Member {
    const schemas = schemasAt(this.parts, position);
    const isAllowed = !schemas.some(({ isNever }) => isNever);
    const isOptional = position < this.tupleLength && position >= this.requiredLength;
    const isRequired = isAllowed && schemas.length > 0 && !isOptional;
    return { expectation: isAllowed ? this.all.of(schemas) : undefined, isRequired };
  }
}
