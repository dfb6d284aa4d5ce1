// A value that cannot be made need not stop a check: many mappers only hand an id on, or never read it.
// It gets a stand-in, which notices if the mapper looks inside.
import { messageOf } from '../../errors/message';
import type { UnmadeType } from '../../fixtures/unmade';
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

const twins = new WeakMap<object, () => object>();

/** Another stand-in for the same type, if this is one. */
export const anotherStandIn = (value: object): object | undefined => twins.get(value)?.();

export class StandIns {
  /** The types that the mapper has looked inside. */
  readonly lookedInside = new Map<string, UnmadeType>();
  /** The names that the mapper has called, and that were no functions. */
  readonly missingMethods = new Set<string>();
  /** Our own code looks at stand-ins too, but never while the mapper runs. */
  isMapperRunning = false;
  private count = 0;
  private looks = 0;

  readonly make = (type: UnmadeType): object => {
    const note = (): void => {
      if (!this.lookedInside.has(type.name)) this.lookedInside.set(type.name, type);
    };
    const noting = <Answer>(answer: Answer): Answer => {
      if (this.isMapperRunning) note();
      return answer;
    };
    const standIn = new Proxy(new StandIn(`[${type.name} ${++this.count}]`), {
      get: (target, key) => {
        // A getter of the result may read it after the mapper has returned.
        const isOurs =
          !this.isMapperRunning && (typeof key === 'symbol' || key === 'then' || key in target);
        if (isOurs) return Reflect.get(target, key) as unknown;
        note();
        return this.answerTo(key);
      },
      has: (target, key) => noting(key in target),
      ownKeys: (target) => noting(Reflect.ownKeys(target)),
      getPrototypeOf: (target) => noting(prototypeOf(target)),
    });
    twins.set(standIn, () => this.make(type));
    return standIn;
  };

  noteThrow(error: unknown): void {
    const [, name] = /([\w$]+)(?:\(\.\.\.\))? is not a function/.exec(messageOf(error) ?? '') ?? [];
    if (name) this.missingMethods.add(name);
  }

  /** Something that lets the mapper go on, so that one run finds all the types that it needs. */
  private answerTo(key: string | symbol): unknown {
    if (++this.looks > MOST_LOOKS) throw new RangeError('a stand-in was read without end');
    if (key === Symbol.toPrimitive) return () => '2001';
    if (key === Symbol.iterator) return () => [].values();
    if (key === 'then' || typeof key === 'symbol') return undefined;
    const anything: unknown = new Proxy(() => undefined, {
      get: (_, inner) => this.answerTo(inner),
      apply: () => anything,
    });
    return anything;
  }
}
