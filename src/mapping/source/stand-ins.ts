// A value that cannot be made need not stop a check: many mappers only hand an id on, or never read it.
// It gets a stand-in, which notices if the mapper looks inside.
import { messageOf } from '../../errors/message';
import { planOf } from '../../fixtures/make';
import type { UnmadeType } from '../../fixtures/unmade';
import { TO_PRIMITIVE, classFactsOf, hiddenFieldsOf } from '../../schema/type-facts';
import { type Variant, perVariant } from '../../schema/unions/variants';
import { prototypeOf } from '../../values/prototypes';

/** A mapper may loop for as long as a stand-in gives it something. */
const MOST_LOOKS = 100_000;

/** To the rest of this package, a single value like any other, which prints as its label. */
class StandIn {
  constructor(readonly label: string) {}

  toJSON(): string {
    return this.label;
  }
}

/** The methods that the language calls by itself, and does without if they are not there. */
const CONVERSIONS = ['toString', 'toLocaleString', 'valueOf', 'toJSON', TO_PRIMITIVE];

const silentMembersOf = perVariant((variant): string[] => {
  if (planOf(variant)) return [];
  const methods = variant.flatMap(({ keywords }) => classFactsOf(keywords)?.methods ?? []);
  return [...hiddenFieldsOf(variant), ...methods.filter((name) => CONVERSIONS.includes(name))];
});

const others = new WeakMap<object, () => object>();

/** Another stand-in for the same type, if this is one. */
export const anotherStandIn = (value: object): object | undefined => others.get(value)?.();

export class StandIns {
  /** The types that the mapper has looked inside. */
  readonly lookedInside = new Map<string, UnmadeType>();
  /** The members of classes that the mapper has wanted, and that a plain object lacks. */
  readonly missingMembers = new Set<string>();
  /** Our own code looks at stand-ins too, but never while the mapper runs. */
  isMapperRunning = false;
  private count = 0;
  private looks = 0;

  readonly make = (type: UnmadeType): object => {
    const noting = <Answer>(answer: Answer, counts = this.isMapperRunning): Answer => {
      if (counts && !this.lookedInside.has(type.name)) this.lookedInside.set(type.name, type);
      return answer;
    };
    const labelled = new StandIn(`[${type.name} ${++this.count}]`);
    const standIn = new Proxy(type.name === 'function' ? (): void => undefined : labelled, {
      apply: () => noting(this.answerTo('result')),
      get: (target, key) => {
        // A getter of the result may read it after the mapper has returned.
        const isOurs = typeof key === 'symbol' || key === 'then' || key in target;
        if (isOurs && !this.isMapperRunning) return Reflect.get(target, key) as unknown;
        return this.answerTo(noting(key, true));
      },
      has: (target, key) => noting(key in target),
      ownKeys: (target) => noting(Reflect.ownKeys(target)),
      getPrototypeOf: (target) => noting(prototypeOf(target)),
    });
    others.set(standIn, () => this.make(type));
    return standIn;
  };

  /**
   * A plain object that stands for an instance lacks its private fields, and has the `toString` of any
   * object. To use those throws nothing, so this gives a function that sets a watch on them.
   */
  watcherFor(variants: readonly Variant[]): ((copy: object) => void) | undefined {
    const names = variants.flatMap(silentMembersOf);
    if (names.length === 0) return undefined;
    return (copy) => {
      for (const name of names) this.watch(copy, name);
    };
  }

  private watch(object: object, name: string): void {
    const key = name === TO_PRIMITIVE ? Symbol.toPrimitive : name;
    if (Object.hasOwn(object, key)) return;
    const get = (): unknown => {
      if (this.isMapperRunning) this.missingMembers.add(name);
      return Reflect.get(Object.prototype, key);
    };
    function set(this: object, value: unknown): void {
      Object.defineProperty(this, key, { value, writable: true, enumerable: true });
    }
    Object.defineProperty(object, key, { get, set, configurable: true });
  }

  forget(): void {
    this.lookedInside.clear();
    this.missingMembers.clear();
  }

  noteThrow(error: unknown): void {
    const [, name] = /([\w$]+)(?:\(\.\.\.\))? is not a function/.exec(messageOf(error) ?? '') ?? [];
    if (name) this.missingMembers.add(name);
  }

  /** Something that lets the mapper go on, so that one run finds all the types that it needs. */
  private answerTo(key: string | symbol): unknown {
    if (++this.looks > MOST_LOOKS) throw new RangeError('a stand-in was read without end');
    if (key === Symbol.toPrimitive) return () => '2001';
    if (key === Symbol.iterator) return () => [].values();
    if (key === 'then' || typeof key === 'symbol') return undefined;
    const get = (_: unknown, inner: string | symbol): unknown => this.answerTo(inner);
    const anything: unknown = new Proxy(() => undefined, { get, apply: () => anything });
    return anything;
  }
}
