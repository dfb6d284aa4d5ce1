import type { Kind } from '../../../types/options';
import { type Check, observe } from '../../defaults/rules';
import { attempt } from '../../errors/attempt';
import { Misuse } from '../../errors/misuse';
import { type Patterns, below } from '../../paths/patterns';
import { appendEvery, appendKey, shorten } from '../../paths/print';
import type { Key, Trail } from '../../paths/trail';
import { types } from '../../runtime/node';
import { MISSING } from '../../values/reader';
import type { Contents, Data } from '../../values/shape';
import type { Declarations } from '../../walk/plan';
import { fingerprintOf } from './fingerprint';
import { ABSENT, type ResultNode, indexOfChild } from './node';
import { standingsIn } from './standing';
import { isUnchanged } from './unchanged';

const MOST_LEVELS = 200;
/** What is excepted is read only for signs of change. It may be a getter that never ends. */
const EXCEPTED_LEVELS = 6;
const UNJUDGED = { standing: 'unjudged', behindGetters: [] } as const;

/** What it takes to read and judge a mapper's results. */
export interface ResultSettings extends Check {
  readonly patterns: Patterns | undefined;
  readonly declarations: Declarations | undefined;
}

interface Place extends Pick<
  ResultNode,
  'path' | 'patterns' | 'standing' | 'isOwed' | 'isRequired' | 'declarations'
> {
  readonly trail: Trail | undefined;
  readonly levelsLeft: number;
  /** The keys that lead from here to fields for which a getter further up is judged. */
  readonly behindGetters: readonly (readonly string[])[];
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
  const { patterns, declarations } = settings;
  const place: Place = {
    path: '',
    trail: undefined,
    standing: 'judged',
    isOwed: false,
    isRequired: declarations?.isDefined === true,
    patterns,
    declarations,
    levelsLeft: MOST_LEVELS,
    behindGetters: [],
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
    const { kind } = observe(settings, value, trail, shape);
    const node = leafAt(place, value, kind, fingerprintOf(value, shape));
    if (!shape?.keys || open.has(value) || (levelsLeft === 0 && patterns?.isExcepted)) {
      // A promise that nobody awaits must not end the process if some change makes it reject.
      if (types.isPromise(value)) value.catch(() => undefined);
      return node;
    }
    if (levelsLeft === 0) {
      throw new Misuse(
        `the result goes on past ${MOST_LEVELS} levels at ${shorten(path)}. Leave that out with except`,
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
      earlier.standing === node.standing;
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
      node.standing === 'judged' && !kind && rules.isDefault?.(value, print(place.trail)) !== false;
    const isData = (key: Key): boolean => {
      const slot = declared?.at(key);
      return form === 'record' ? slot?.sort === 'covered' : !slot?.isOwed;
    };
    const standingOf = standingsIn(value as object, declared, place.behindGetters);
    const placeOf = (key: Key): Place => {
      const slot = declared?.at(key);
      const inner = below(patterns, key);
      const { standing, behindGetters } = isJudged ? standingOf(key) : UNJUDGED;
      return {
        path: isData(key) ? appendEvery(path, form === 'list') : appendKey(path, key),
        trail: { parent: place.trail, key },
        patterns: inner,
        isOwed: slot?.isOwed === true,
        isRequired: slot?.isRequired === true,
        declarations: slot?.declarations,
        standing,
        behindGetters,
        levelsLeft: Math.min(place.levelsLeft - 1, inner?.isExcepted ? EXCEPTED_LEVELS : Infinity),
      };
    };

    const children: ResultNode[] = [];
    let owed = 0;
    let hasData = false as boolean;
    const add = (key: Key, given: unknown): void => {
      if (typeof given === 'function') return;
      const twin = earlier?.children?.[indexOfChild(earlier, key, children.length)];
      const child =
        twin && isUnchanged(given, twin, this.settings)
          ? twin
          : this.nodeOf(given, placeOf(key), twin);
      if (child.isOwed) owed++;
      else hasData ||= isData(key);
      children.push(child);
    };
    for (const key of keys) add(key, readOwn(data, key));
    if (declared && owed < declared.keys.length) {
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
  const { path, trail, patterns, declarations, isOwed, isRequired } = place;
  const isBound = place.standing === 'judged' && declarations?.isBoundToDefault;
  return {
    path,
    key: trail?.key ?? '',
    value,
    kind,
    patterns,
    standing: isBound ? 'unjudged' : place.standing,
    isOwed,
    isRequired,
    declarations,
    fingerprint,
    children: undefined,
    declared: undefined,
    isCollection: false,
  };
}
