// Judges a value against its expectation. It is first asked only whether it fits, which builds no path.
// What does not fit is gone through again, to say where and why.
import type { Check } from '../../defaults/rules';
import { Misuse } from '../../errors/misuse';
import type { Patterns } from '../../paths/patterns';
import type { Key, Trail } from '../../paths/trail';
import { getOrInsert } from '../../runtime/get-or-insert';
import { isObject } from '../../runtime/is-object';
import { backingFieldsOf } from '../../values/getters';
import { prototypeOf } from '../../values/prototypes';
import { MISSING } from '../../values/reader';
import type { Data, Shape } from '../../values/shape';
import { fittest } from '../unions/fit';
import { View } from '../view';
import type { Expectation, Form, Member } from './forms';

export interface ShapeFinding {
  readonly name: 'missing' | 'undeclared' | 'wrong type';
  readonly trail: Trail | undefined;
  readonly value: unknown;
  readonly expected: string;
}

/** The two passes are recursive, and the stack must hold. */
const MOST_LEVELS = 1000;
/** To remember every object would cost more than to judge it. So that starts only where the value may be a graph. */
const TREE_LEVELS = 32;
const TREE_OBJECTS = 1_000_000;

/** Is given each key that does not fit. It returns `false` to hear no more. */
type OnMisfit = (key: Key, value: unknown, member: Member) => boolean;
const STOP: OnMisfit = () => false;

interface Verdict {
  readonly expectation: Expectation;
  readonly patterns: Patterns | undefined;
  fits: boolean;
  isExplained: boolean;
}

export class ShapeJudge {
  readonly findings: ShapeFinding[] = [];
  /** How many keys were judged, and whether any was excepted. */
  lookedAt = 0;
  hasExcepted = false;
  private readonly verdicts = new Map<object, Verdict[]>();
  private remembersAll = false;
  private level = 0;
  private objects = 0;

  constructor(private readonly check: Pick<Check, 'reader' | 'rules'>) {}

  /** Adds the findings of a value. */
  judge(
    value: unknown,
    expectation: Expectation,
    patterns: Patterns | undefined,
    trail?: Trail,
  ): void {
    if (this.fits(value, expectation, patterns)) return;
    const shape = isObject(value) ? this.check.reader.shapeUnlessPlain(value) : undefined;
    const form = isObject(value)
      ? this.nearestForm(value, shape, expectation, patterns)
      : undefined;
    if (!form || !isObject(value)) {
      this.findings.push({ name: 'wrong type', trail, value, expected: expectation.description });
      return;
    }
    // An object that two paths lead to is reported at the first.
    const verdict = this.verdictOn(value, expectation, patterns);
    if (verdict?.isExplained) return;
    if (verdict) verdict.isExplained = true;

    this.fitsForm(value, shape, form, patterns, (key, inner, member) => {
      const at = { parent: trail, key };
      if (!member.expectation) {
        this.findings.push({ name: 'undeclared', trail: at, value: inner, expected: 'nothing' });
      } else if (inner === undefined) {
        this.findings.push({
          name: 'missing',
          trail: at,
          value: inner,
          expected: member.expectation.description,
        });
      } else {
        this.judge(inner, member.expectation, patterns?.below(key), at);
      }
      return true;
    });
  }

  private readonly viewOf = (value: object): View =>
    new View(value, this.check.reader, this.check.rules.unwrap);

  private formsFor(
    value: object,
    shape: Shape | undefined,
    expectation: Expectation,
  ): readonly Form[] {
    return expectation.formsFor(value, shape && prototypeOf(value), this.viewOf);
  }

  /** Of the branches that are equally near, the one with the fewest keys that do not fit. */
  private nearestForm(
    value: object,
    shape: Shape | undefined,
    expectation: Expectation,
    patterns: Patterns | undefined,
  ): Form | undefined {
    const forms = this.formsFor(value, shape, expectation);
    const nearest = forms.length > 1 ? expectation.nearestForms(this.viewOf(value)) : [];
    const misfitsIn = (form: Form): number => {
      let count = 0;
      this.fitsForm(value, shape, form, patterns, () => ++count > 0);
      return count;
    };
    const refusing = nearest.filter((form) => misfitsIn(form) > 0);
    return fittest(refusing.length > 0 ? refusing : forms, misfitsIn)[0];
  }

  private fits(value: unknown, expectation: Expectation, patterns: Patterns | undefined): boolean {
    if (!isObject(value)) return expectation.takesPrimitive(value);
    if (expectation.isAnything) return true;
    const known = this.verdicts.size > 0 ? this.verdictOn(value, expectation, patterns) : undefined;
    if (known) return known.fits;
    if (++this.level > MOST_LEVELS) {
      throw new Misuse('received value goes on past 1,000 levels. Leave that part out with except');
    }
    this.remembersAll ||= this.level > TREE_LEVELS || ++this.objects > TREE_OBJECTS;

    const shape = this.check.reader.shapeUnlessPlain(value);
    const forms = this.formsFor(value, shape, expectation);
    // Each branch of a union goes through the same children again.
    const isRemembered = this.remembersAll || forms.length > 1;
    const verdict = isRemembered ? this.remember(value, expectation, patterns) : undefined;
    let fits = false;
    for (const form of forms) fits ||= this.fitsForm(value, shape, form, patterns, STOP);
    if (!fits) (verdict ?? this.remember(value, expectation, patterns)).fits = false;
    this.level--;
    return fits;
  }

  /** An object counts as fitting while it is being judged, which ends a cycle. */
  private remember(
    value: object,
    expectation: Expectation,
    patterns: Patterns | undefined,
  ): Verdict {
    const verdict = { expectation, patterns, fits: true, isExplained: false };
    getOrInsert(this.verdicts, value, () => []).push(verdict);
    return verdict;
  }

  private verdictOn(
    value: object,
    expectation: Expectation,
    patterns: Patterns | undefined,
  ): Verdict | undefined {
    const all = this.verdicts.get(value);
    return all?.findLast((each) => each.expectation === expectation && each.patterns === patterns);
  }

  /** @param shape There is none for a plain object. */
  private fitsForm(
    value: object,
    shape: Shape | undefined,
    form: Form,
    patterns: Patterns | undefined,
    onMisfit: OnMisfit,
  ): boolean {
    if (!shape) return this.fitsPlain(value as Data, form, patterns, onMisfit);
    if (shape.keys) {
      for (const key of shape.keys) {
        const member =
          shape.form === 'list' ? form.element(key as number) : form.property(String(key));
        if (this.isExcepted(key, patterns) || isBackingField(value, key, member, form)) continue;
        if (!this.fitsMember(key, shape.data[key], member, patterns, onMisfit)) return false;
      }
    }
    const requiresNothing = form.requiredNames.length + form.requiredLength === 0;
    return requiresNothing || this.fitsUnlisted(value, shape, form, patterns, onMisfit);
  }

  /** Nearly all the time goes here. V8 reads `value[key]` with no look-up, but only inside the `for…in` itself. */
  private fitsPlain(
    value: Data,
    form: Form,
    patterns: Patterns | undefined,
    onMisfit: OnMisfit,
  ): boolean {
    const isRaw = !this.check.rules.unwrap;
    let position = 0;
    let required = 0;
    for (const key in value) {
      const member = form.propertyAt(position++, key);
      if (member.isRequired) required++;
      if (this.isExcepted(key, patterns)) continue;
      const inner = value[key];
      if (isRaw && member.expectation?.takesOutright(inner)) this.lookedAt++;
      else if (!this.fitsMember(key, inner, member, patterns, onMisfit)) return false;
    }
    const hasAll = required === form.requiredNames.length && form.requiredLength === 0;
    return hasAll || this.fitsUnlisted(value, undefined, form, patterns, onMisfit);
  }

  /** Judges the required keys that an object does not list. It may still have them, as hidden properties. */
  private fitsUnlisted(
    value: object,
    shape: Shape | undefined,
    form: Form,
    patterns: Patterns | undefined,
    onMisfit: OnMisfit,
  ): boolean {
    const { reader } = this.check;
    if (shape?.form === 'unloaded') return true;
    const listed = new Set([...reader.keysOf(value)].map(String));
    const keys: readonly Key[] = Array.isArray(value)
      ? [...Array(form.requiredLength).keys()]
      : form.requiredNames;
    return keys.every((key) => {
      if (listed.has(String(key)) || this.isExcepted(key, patterns)) return true;
      const member = typeof key === 'number' ? form.element(key) : form.property(key);
      const inner = reader.read(value, key);
      return this.fitsMember(
        key,
        inner === MISSING ? undefined : inner,
        member,
        patterns,
        onMisfit,
      );
    });
  }

  /** @returns Whether to go on: the key fits, or `onMisfit` has asked for more. */
  private fitsMember(
    key: Key,
    given: unknown,
    member: Member,
    patterns: Patterns | undefined,
    onMisfit: OnMisfit,
  ): boolean {
    const { expectation, isRequired } = member;
    const { unwrap } = this.check.rules;
    const value = unwrap ? unwrap(given) : given;
    // A method is no data, unless it stands where data should.
    if (typeof value === 'function' && !expectation) return true;
    this.lookedAt++;
    const fits =
      value === undefined
        ? !isRequired
        : expectation !== undefined && this.fits(value, expectation, patterns?.below(key));
    return fits || onMisfit(key, value, member);
  }

  private isExcepted(key: Key, patterns: Patterns | undefined): boolean {
    if (!patterns?.below(key)?.isExcepted) return false;
    return (this.hasExcepted = true);
  }
}

/** A field that only holds the value of a declared getter, as `_id` does for `id`. */
function isBackingField(instance: object, key: Key, { expectation }: Member, form: Form): boolean {
  if (expectation) return false;
  return [...backingFieldsOf(instance)].some(
    ([getter, keys]) => keys.length === 1 && keys[0] === key && form.property(getter).expectation,
  );
}
