import { type Parts, Schema, type Union, isHeirAmong, namesOf } from '../schema';
import { accepts } from '../validate';
import type { View } from '../view';
import { wrongNestedTags, wrongTypes } from './conflicts';
import { fittestBySort, fittestFor } from './fit';

/** Alternatives, of which one applies. There are several where a value does not tell them apart. */
export type Choice = readonly Parts[];

/** Undecided unions within one branch multiply. Past this many ways, the further ones say nothing. */
const MOST_WAYS = 64;

const excuses = new Map<string, Schema>();

/** A schema that forbids one key, and so keeps it from being demanded. */
function excuse(key: string): Schema {
  const schema = excuses.get(key) ?? Object.assign(new Schema(), { exclusions: [[key]] });
  excuses.set(key, schema);
  return schema;
}

/** Decides the unions and conditions that apply to one value, each on its own, by looking at it. */
export class Chooser {
  private readonly decided = new Map<Union, Decision>();
  /** The schemas whose unions are being decided. A branch that extends one does not start over. */
  private readonly open = new Set<Schema>();
  private cycles = 0;

  constructor(private readonly view: View) {}

  /** Gives one choice of the parts that are certain, then any that stay undecided. */
  settle(start: Parts): Choice[] {
    const certain = new Set(start.flatMap(({ parts }) => parts));
    const waiting = new Set(certain);
    const take = (schema: Schema | undefined): void => {
      for (const part of schema?.parts ?? []) {
        waiting.add(part);
        certain.add(part);
      }
    };
    const undecided: Choice[] = [];
    const rivals: (readonly string[])[] = [];

    for (const part of waiting) {
      for (const { test, met, unmet } of part.conditions) {
        take(accepts(test, this.view) ? met : unmet);
      }
      for (const keys of part.exclusions) {
        const absent = keys.length > 1 ? keys.filter((key) => !this.view.at(key)) : [];
        if (absent.length === 1) rivals.push(absent);
      }
      if (this.open.has(part)) {
        this.cycles++;
        continue;
      }
      const tagged = taggedBy(part, this.view, certain);
      take(tagged);
      for (const union of tagged ? [] : part.unions) {
        if (union.branches.some((branch) => isHeirAmong(certain, branch, part))) continue;
        const { choice, absentInRivals } = this.decide(union, part);
        rivals.push(...absentInRivals);
        if (choice.length > 1) undecided.push(choice);
        else for (const chosen of choice.flat()) certain.add(chosen);
      }
    }

    // To demand all that a rival lacks would be to demand a value that fits two branches.
    const names = rivals.length > 0 ? namesOf([...certain]) : [];
    const excused = rivals.filter((keys) => keys.every((key) => names.includes(key))).flat();
    return [[[...certain, ...excused.map(excuse)]], ...undecided];
  }

  /** Narrows alternatives, whose own unions are decided first. */
  narrow(alternatives: readonly Parts[]): Choice {
    return fittestFor(this.view, this.waysThrough(alternatives));
  }

  private waysThrough(alternatives: readonly Parts[]): Parts[] {
    const partsOf = (schemas: Parts): Parts => schemas.flatMap(({ parts }) => parts);
    return fittestBySort(alternatives, partsOf, this.view.sort).flatMap((alternative) =>
      this.settle(alternative).reduce((ways, choice) =>
        ways.length > 1 && ways.length * choice.length > MOST_WAYS
          ? ways
          : ways.flatMap((way) => choice.map((more) => [...way, ...more])),
      ),
    );
  }

  private decide(union: Union, owner: Schema): Decision {
    const known = this.decided.get(union);
    if (known) return known;
    const { view, cycles } = this;
    this.open.add(owner);
    const ways = this.waysThrough(union.branches.map((branch) => [branch]));
    this.open.delete(owner);

    const choice = fittestFor(view, ways);
    const chosenNames = namesOf(choice.flat());
    const rivals = union.isExclusive ? ways.filter((way) => !choice.includes(way)) : [];
    const conflicts = (way: Parts): boolean =>
      wrongTypes(way, view) > 0 || wrongNestedTags(way, view) > 0;
    const absentInRivals = rivals
      .map((way) => ({
        way,
        absent: way.flatMap(({ required }) => required).filter((key) => !view.at(key)),
      }))
      .filter(
        ({ way, absent }) =>
          absent.length > 0 && !absent.some((key) => chosenNames.includes(key)) && !conflicts(way),
      )
      .map(({ absent }) => absent);

    const decision = { choice, absentInRivals };
    // What was decided inside a cycle holds only for that way in.
    if (this.cycles === cycles) this.decided.set(union, decision);
    return decision;
  }
}

/** The schema that a value's tag names, unless one of its siblings was asked for. */
export function taggedBy(
  { discriminator }: Schema,
  view: View,
  certain: ReadonlySet<Schema>,
): Schema | undefined {
  const tag = discriminator && view.at(discriminator.key)?.value;
  if (!discriminator || (typeof tag !== 'string' && typeof tag !== 'number')) return undefined;
  const target = discriminator.targets.get(String(tag));
  const isOverruled = (other: Schema): boolean =>
    certain.has(other) && !target?.parts.includes(other);
  return [...discriminator.targets.values()].some(isOverruled) ? undefined : target;
}

interface Decision {
  readonly choice: Choice;
  /** For each branch of a `oneOf` that lost, the keys that would make the value fit it too. */
  readonly absentInRivals: readonly (readonly string[])[];
}
