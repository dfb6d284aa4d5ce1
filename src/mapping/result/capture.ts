import type { Kind } from '../../../types/options';
import { type Check, observe } from '../../defaults/rules';
import { attempt } from '../../errors/attempt';
import { Misuse } from '../../errors/misuse';
import { promised } from '../../fixtures/makers/promise';
import { ELEMENTS, type Path, VALUES } from '../../paths/path';
import { type Patterns, below } from '../../paths/patterns';
import { shorten } from '../../paths/print';
import type { Key, Trail } from '../../paths/trail';
import { types } from '../../runtime/node';
import { MISSING } from '../../values/reader';
import type { BackingFields } from '../../values/getters';
import type { Contents, Data } from '../../values/shape';
import type { Declarations } from '../../walk/plan';
import { fingerprintOf } from './fingerprint';
import { ABSENT, type ResultNode, indexOfChild } from './node';
import { rolesIn } from './roles';
import { isUnchanged } from './unchanged';

const MOST_LEVELS = 200;
/** What is excepted is read only for signs of change. It may be a getter that never ends. */
const EXCEPTED_LEVELS = 6;
const UNJUDGED = { role: 'unjudged', backing: new Map() } as const;

/** What it takes to read and judge a mapper's results. */
export interface ResultSettings extends Check {
  readonly root: Path;
  /** The state of `except` and `allow` at the top, which takes a look at the result's keys. */
  readonly patternsFor: (result: unknown) => Patterns | undefined;
  readonly declarations: Declarations | undefined;
  /** Whether any type has `null`, as it does with `strictNullChecks` off. */
  readonly isLoose: boolean;
}

interface Place extends Pick<
  ResultNode,
  'path' | 'patterns' | 'role' | 'isDeclared' | 'isRequired' | 'declarations'
> {
  readonly trail: Trail | undefined;
  readonly levelsLeft: number;
  /** The backing fields below this place of getters further up, which are judged in their stead. */
  readonly backing: BackingFields;
}

/** A node is filled in where it stands, since to spread one into another is slow. */
type Draft = { -readonly [Name in keyof ResultNode]: ResultNode[Name] };

/** Stands for the value of a getter that threw. */
class Unreadable {
  constructor(readonly error: unknown) {}
}

/**
 * Records a result as it is now, since the mapper may change it in a later call.
 * @param earlier Another result. Most of two results is the same, and those nodes are shared.
 */
export function capture(
  result: unknown,
  settings: ResultSettings,
  earlier: ResultNode | undefined,
): ResultNode {
  const { root, patternsFor, declarations } = settings;
  const place: Place = {
    path: root,
    trail: undefined,
    role: 'judged',
    isDeclared: false,
    isRequired: declarations?.isDefined === true,
    patterns: patternsFor(result),
    declarations,
    levelsLeft: MOST_LEVELS,
    backing: new Map(),
  };
  return new Capture(settings).nodeOf(result, place, earlier);
}

class Capture {
  /** The containers that are being read. To meet one of them again is a cycle. */
  private readonly open = new Set<unknown>();

  constructor(private readonly settings: ResultSettings) {}

  nodeOf(given: unknown, place: Place, earlier: ResultNode | undefined): ResultNode {
    const { settings, open } = this;
    const { path, trail, patterns, declarations, levelsLeft } = place;
    if (given === MISSING) return leafAt(place, undefined, 'missing', ABSENT);
    if (given instanceof Unreadable) return leafAt(place, given.error, 'unreadable', 'unreadable');

    const value = settings.rules.unwrap ? settings.rules.unwrap(given) : given;
    const shape = attempt(() => settings.reader.shapeOf(value));
    // A promise of the source that is handed on is no step that was not awaited.
    const isHandedOn = shape?.form === 'opaque' && promised().has(value as object);
    const kind = isHandedOn ? undefined : observe(settings, value, trail, shape).kind;
    const node = leafAt(place, value, kind, fingerprintOf(value, shape));
    if (!shape?.keys || open.has(value) || (levelsLeft === 0 && patterns?.isExcepted)) {
      // A promise that nobody awaits must not end the process if some change makes it reject.
      if (types.isPromise(value)) value.catch(() => undefined);
      return node;
    }
    if (levelsLeft === 0) {
      throw new Misuse(
        `the result goes on past ${MOST_LEVELS} levels at ${shorten(path.text)}. Leave that out with except`,
      );
    }

    open.add(value);
    node.declared = declarations?.of(value, shape, settings);
    if (kind === 'empty' && node.declared?.isEmptyType) node.kind = undefined;
    // Under another branch of a union, equal children are judged differently.
    const isAlike =
      earlier?.fingerprint === node.fingerprint &&
      earlier.declared === node.declared &&
      earlier.kind === node.kind &&
      earlier.role === node.role;
    this.addChildren(node, shape, place, isAlike ? earlier : undefined);
    open.delete(value);
    return node;
  }

  private addChildren(
    node: Draft,
    contents: Contents,
    place: Place,
    earlier: ResultNode | undefined,
  ): void {
    const { rules, print } = this.settings;
    const { path, patterns, value, kind, declared } = node;
    const { form, keys, data } = contents;
    const isJudged =
      node.role === 'judged' && !kind && rules.isDefault?.(value, print(place.trail)) !== false;
    const isData = (key: Key): boolean => {
      const slot = declared?.at(key);
      return form === 'record' ? slot?.sort === 'covered' : !slot?.isOwed;
    };
    const roleOf = rolesIn(value as object, declared, place.backing);
    const placeOf = (key: Key): Place => {
      const slot = declared?.at(key);
      const inner = below(patterns, key);
      const { role, backing } = isJudged ? roleOf(key) : UNJUDGED;
      return {
        path: path.below(isData(key) ? (form === 'list' ? ELEMENTS : VALUES) : key),
        trail: { parent: place.trail, key },
        patterns: inner,
        isDeclared: slot?.isOwed === true,
        isRequired: slot?.isRequired === true,
        declarations: slot?.declarations,
        role,
        backing,
        levelsLeft: Math.min(place.levelsLeft - 1, inner?.isExcepted ? EXCEPTED_LEVELS : Infinity),
      };
    };

    const children: ResultNode[] = [];
    let found = 0;
    let hasData = false as boolean;
    const add = (key: Key, given: unknown): void => {
      if (typeof given === 'function') return;
      const counterpart = earlier?.children?.[indexOfChild(earlier, key, children.length)];
      const child =
        counterpart && isUnchanged(given, counterpart, this.settings)
          ? counterpart
          : this.nodeOf(given, placeOf(key), counterpart);
      if (child.isDeclared) found++;
      else hasData ||= isData(key);
      children.push(child);
    };
    for (const key of keys) add(key, readOwn(data, key));
    if (declared && found < declared.keys.length) {
      const met = new Set(children.map(({ key }) => key));
      for (const key of declared.keys) if (!met.has(key)) add(key, this.readByName(value, key));
    }
    node.children = children;
    node.isCollection = form !== 'record' || hasData;
  }

  private readByName(holder: unknown, key: Key): unknown {
    try {
      return this.settings.reader.read(holder, key);
    } catch (error) {
      return new Unreadable(error);
    }
  }
}

function readOwn(data: Data, key: Key): unknown {
  try {
    const value = data[key];
    return value === undefined && typeof key === 'number' && !(key in data) ? MISSING : value;
  } catch (error) {
    return new Unreadable(error);
  }
}

function leafAt(place: Place, value: unknown, kind: Kind | undefined, fingerprint: string): Draft {
  const { path, trail, patterns, declarations, isDeclared, isRequired } = place;
  const isBound = place.role === 'judged' && declarations?.isBoundToDefault;
  return {
    path,
    key: trail?.key ?? '',
    value,
    kind,
    patterns,
    role: isBound ? 'unjudged' : place.role,
    isDeclared,
    isRequired,
    declarations,
    fingerprint,
    children: undefined,
    declared: undefined,
    isCollection: false,
  };
}
