import type { Patterns } from '../paths/patterns';
import { appendKey, quote, shorten } from '../paths/print';
import type { Key } from '../paths/trail';
import { isObject } from '../runtime/is-object';
import { type Parts, type Schema, isVoid, namesOf } from '../schema/schema';
import { type Container, elementsOf, entriesOf } from './containers';
import { below } from './fields';
import { overrideAt, valuesIn, wayFor } from './overrides';
import { Samples, isSet, isValid } from './samples';
import { Unfillable } from './unfillable';
import {
  hasReturned,
  isContainer,
  membersOf,
  takesNull,
  timesAmong,
  typeOf,
  waysThrough,
} from './ways';

/** A type has come back to itself. The nearest place that can do without it catches this. */
class Recursion extends Unfillable {}
class TooBig extends Error {}

/**
 * Whether a path may come back to a type once, and how deep a recursive value may go. Types that all
 * refer to each other have no end of paths, so a shorter reach is tried when one gives too many values.
 */
const REACHES = [
  { mayReturn: true, levels: Infinity, mostValues: 2000 },
  { mayReturn: false, levels: Infinity, mostValues: 2000 },
  { mayReturn: false, levels: 3, mostValues: 2000 },
  { mayReturn: false, levels: 1, mostValues: Infinity },
];
const MOST_VALUES = 100_000;
/** Each branch that is passed over has been filled in vain. */
const MOST_BRANCHES_TRIED = 8;

interface Request {
  readonly path?: string;
  readonly override?: unknown;
  /** The ways of the containers around it. */
  readonly around?: readonly Parts[];
  /** What these except is left out if it cannot be made. */
  readonly dispensable?: Patterns | undefined;
}

interface Spot extends Request {
  readonly path: string;
  readonly around: readonly Parts[];
  readonly nth?: number | undefined;
}

/** @param offset Added to serial numbers, for values unlike those of another call. */
export function fill(schemas: Parts, request: Request, offset = 0): unknown {
  const { path = '', override, around = [] } = request;
  for (const reach of REACHES) {
    try {
      const filler = new Filler(new Samples(valuesIn(override), offset), reach);
      return filler.fill(schemas, { ...request, path, around });
    } catch (error) {
      if (!(error instanceof TooBig)) throw error;
    }
  }
  throw new Unfillable(path, 'it would hold more than 100,000 values');
}

class Filler {
  private values = 0;
  private mostValues = MOST_VALUES;

  constructor(
    private readonly samples: Samples,
    private readonly reach: (typeof REACHES)[number],
  ) {}

  fill(schemas: Parts, spot: Spot): unknown {
    if (++this.values > this.mostValues) throw new TooBig();
    if (spot.override === undefined) return this.firstBranch(schemas, spot);
    const way = wayFor(spot.override, schemas);
    return way ? this.fillWay(way, spot) : spot.override;
  }

  /** Takes the first branch that gives a valid, set value, or else the nearest to that. */
  private firstBranch(schemas: Parts, spot: Spot): unknown {
    const made: unknown[] = [];
    const faults: Unfillable[] = [];
    let mayBeNull = false;
    for (const way of waysThrough(schemas)) {
      mayBeNull ||= takesNull(way);
      if (isVoid(way)) continue;
      try {
        const value = this.fillWay(way, spot);
        const isExclusive = way.some(({ unions }) => unions.some((union) => union.isExclusive));
        if (isSet(value) && (!isExclusive || isValid(way, value))) return value;
        if (made.push(value) === MOST_BRANCHES_TRIED) break;
      } catch (error) {
        if (!(error instanceof Unfillable)) throw error;
        faults.push(error);
      }
    }
    if (made.length > 0) return made.find(isSet) ?? made[0];
    const fault = faults.find((each) => !(each instanceof Recursion));
    if (!fault && mayBeNull) return null;
    throw fault ?? faults[0] ?? new Unfillable(spot.path, 'the schema allows no value');
  }

  private fillWay(way: Parts, spot: Spot): unknown {
    const { path, nth, override } = spot;
    const value = isContainer(way) ? this.container(way, spot) : this.samples.next(way, path, nth);
    if (value === undefined) throw new Unfillable(path, reasonAgainst(way));

    // A condition that the value turns out to meet asks for more, and the value is made again.
    const outcomes = way
      .flatMap(({ conditions }) => conditions)
      .flatMap(({ test, met, unmet }) => (isValid([test], value) ? met : unmet) ?? [])
      .filter((outcome) => !way.includes(outcome));
    if (outcomes.length > 0) return this.fill([...way, ...outcomes], spot);

    const isInDoubt = way.some(({ not, contains, conditions }) => not ?? contains ?? conditions[0]);
    if (isInDoubt && override === undefined && !isValid(way, value)) {
      throw new Unfillable(path, 'no value that is made here meets its not, if or contains');
    }
    // A constant belongs to the schema.
    return isObject(value) && membersOf(way) ? JSON.parse(JSON.stringify(value)) : value;
  }

  private container(way: Parts, spot: Spot): unknown {
    const { path, override } = spot;
    const repeats = timesAmong(spot.around, way);
    if (repeats > 0) this.mostValues = Math.min(MOST_VALUES, this.reach.mostValues);
    // A list can always stop by being empty, so only one with no record in it has to be stopped.
    const isRecord = namesOf(way).length > 0;
    const mustStop = isRecord
      ? repeats > 0 && (!this.reach.mayReturn || hasReturned(spot.around))
      : repeats > 1;
    if (mustStop && override === undefined) {
      throw new Recursion(path, 'its type contains itself, with no way to stop');
    }

    const inside = { ...spot, around: [...spot.around, way] };
    const container: Container = {
      ...{ way, path, override },
      child: (...args) => this.child(inside, ...args),
      key: (schemas, name, nth) => this.fill(schemas, { path: name, around: [], nth }),
    };
    const type = typeOf(way);
    if (type === 'array') return elementsOf(container, false);
    if (type === 'Set') return new Set(elementsOf(container, true));
    const entries = entriesOf(container);
    return type === 'Map' ? new Map(entries) : Object.fromEntries(entries as [string, unknown][]);
  }

  private child(holder: Spot, schemas: Parts, key: Key, isNeeded: boolean, nth?: number): unknown {
    const { around } = holder;
    const override = overrideAt(holder.override, key);
    const dispensable = below(holder.dispensable, key);
    const isTooDeep = around.length > this.reach.levels && schemas.some((each) => mayNest(each, 2));
    if (isTooDeep && !isNeeded && override === undefined) return undefined;
    try {
      return this.fill(schemas, {
        path: appendKey(holder.path, key),
        override,
        dispensable,
        around,
        nth,
      });
    } catch (error) {
      const isDispensable = error instanceof Unfillable && dispensable?.isExcepted;
      if (error instanceof Recursion ? !isNeeded : isDispensable) return undefined;
      throw error;
    }
  }
}

/** Whether a schema has properties, or leads to one that has within so many unions and lists. */
function mayNest({ parts }: Schema, steps: number): boolean {
  const next = parts.flatMap(({ unions, otherItems }) => [
    ...unions.flatMap(({ branches }) => branches),
    ...(otherItems ? [otherItems] : []),
  ]);
  return namesOf(parts).length > 0 || (steps > 0 && next.some((each) => mayNest(each, steps - 1)));
}

function reasonAgainst(way: Parts): string {
  const pattern = way
    .map(({ keywords }) => keywords.pattern)
    .find((each) => typeof each === 'string');
  if (pattern !== undefined) {
    return `no text that is made here matches the pattern ${quote(shorten(pattern))}`;
  }
  const type = typeOf(way);
  return /^(?:string|number|integer|bigint|boolean|Date|never)$/.test(type)
    ? 'no value that is made here meets its constraints'
    : `it is not known how to make a value of type ${type}`;
}
