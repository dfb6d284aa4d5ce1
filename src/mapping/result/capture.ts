import { type Check, observe } from '../../defaults/rules';
import { attempt } from '../../errors/attempt';
import { Misuse } from '../../errors/misuse';
import { promised } from '../../fixtures/makers/promise';
import { ELEMENTS, type Path, VALUES } from '../../paths/path';
import { type Patterns, below } from '../../paths/patterns';
import { shorten } from '../../paths/print';
import type { Key } from '../../paths/trail';
import { isObject } from '../../runtime/is-object';
import { types } from '../../runtime/node';
import { MISSING } from '../../values/reader';
import type { Contents, Data } from '../../values/shape';
import type { Declarations } from '../../walk/plan';
import { fingerprintOf } from './fingerprint';
import { ABSENT, type Place, type ResultNode, childOf } from './node';
import { rolesIn } from './roles';
import { SENT, hasToJson, sentFormOf } from './sent';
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

type Draft = { -readonly [Name in keyof ResultNode]: ResultNode[Name] };

/** A text weighs as much as one value for each so many characters. */
const CHARACTERS_IN_A_VALUE = 50;

/** The result has more new values than it was allowed. */
export class TooLarge extends Error {}

/** Stands for the value of a getter that threw. */
class Unreadable {
  constructor(readonly error: unknown) {}
}

/**
 * Records a result as it is now, since the mapper may change it in a later call.
 * @param like Another result. Most of two results is the same, and those nodes are shared.
 * @param mostValues How many values it may read before it throws `TooLarge`.
 */
export function capture(
  result: unknown,
  settings: ResultSettings,
  like?: ResultNode,
  mostValues = Infinity,
): ResultNode {
  const { rules, reader, print, declarations } = settings;
  /** The containers that are being read. To meet one of them again is a cycle. */
  const open = new Set<unknown>();
  let room = mostValues;
  /** How many of those have been serialised. What lies in one was serialised with it. */
  let openSent = 0;

  function nodeOf(given: unknown, place: Place, earlier?: ResultNode): ResultNode {
    if (given === MISSING) return leafAt(place, undefined, 'missing', ABSENT);
    if (given instanceof Unreadable) return leafAt(place, given.error, 'unreadable', 'unreadable');

    const value = rules.unwrap ? rules.unwrap(given) : given;
    const shape = attempt(() => reader.shapeOf(value));
    // A promise of the source that is handed on is no step that was not awaited.
    const isHandedOn = shape?.form === 'opaque' && promised().has(value as object);
    const kind = isHandedOn ? undefined : observe(settings, value, place.trail, shape).kind;
    const node = leafAt(place, value, kind, fingerprintOf(value, shape));
    // A promise that nobody awaits must not end the process if some change makes it reject.
    if (shape?.form === 'opaque' && types.isPromise(value)) value.catch(() => undefined);
    if (!shape?.keys || open.has(value)) return node;
    if (place.levelsLeft === 0) {
      if (place.patterns?.isExcepted) return node;
      const problem = `the result goes on past ${MOST_LEVELS} levels at ${shorten(place.path.text)}`;
      throw new Misuse(`${problem}. Leave that out with except`);
    }

    node.declared = place.declarations?.of(value, shape, settings);
    const isSerialised = openSent === 0 && shape.data === value && hasToJson(shape.data);
    const sent = isSerialised && shape.form === 'record' ? sentFormOf(shape.data) : undefined;
    const sendsData = isObject(sent) && Object.keys(sent).length > 0;
    if (kind === 'empty' && (node.declared?.isEmptyType || sendsData)) node.kind = undefined;
    // Under another branch of a union, equal children are judged differently.
    const isLike = earlier?.fingerprint === node.fingerprint && earlier.declared === node.declared;
    const isAlike = isLike && earlier.kind === node.kind && earlier.place.role === place.role;
    open.add(value);
    if (sent !== undefined) openSent++;
    addChildren(node, shape, sent, isAlike ? earlier : undefined);
    if (sent !== undefined) openSent--;
    open.delete(value);
    return node;
  }

  function nodeLike(given: unknown, other: ResultNode, placeOf: (key: Key) => Place): ResultNode {
    const { place, key } = other;
    if (isUnchanged(given, other, settings)) return other;
    // Whether `props` is a leak depends on the backing fields that it holds.
    if (isObject(given)) return nodeOf(given, place.backing.size > 0 ? placeOf(key) : place, other);
    let leaf = place.leaves?.get(given);
    if (!leaf) (place.leaves ??= new Map()).set(given, (leaf = nodeOf(given, place)));
    return leaf;
  }

  function addChildren(node: Draft, contents: Contents, sent: unknown, earlier?: ResultNode): void {
    const { form, keys, data } = contents;
    const { value, declared, place } = node;
    const mayBeJudged = place.role === 'judged' && !node.kind;
    const isJudged = mayBeJudged && rules.isDefault?.(value, print(place.trail)) !== false;
    const isData = (key: Key): boolean =>
      form === 'record' ? declared?.at(key).sort === 'covered' : !declared?.at(key).isOwed;
    const roleOf = rolesIn(value as object, declared, place.backing);
    const placeOf = (key: Key): Place => {
      const slot = declared?.at(key);
      const patterns = below(place.patterns, key);
      const { role, backing } = isJudged ? roleOf(key) : UNJUDGED;
      const levels = patterns?.isExcepted ? EXCEPTED_LEVELS : MOST_LEVELS;
      return {
        path: node.path.below(isData(key) ? (form === 'list' ? ELEMENTS : VALUES) : key),
        key,
        trail: { parent: place.trail, key },
        patterns,
        role: role === 'judged' && slot?.declarations?.isBoundToDefault ? 'unjudged' : role,
        isDeclared: slot?.isOwed === true,
        isRequired: slot?.isRequired === true,
        declarations: slot?.declarations,
        backing,
        levelsLeft: Math.min(place.levelsLeft - 1, levels),
      };
    };

    const children: ResultNode[] = [];
    let found = 0;
    const add = (key: Key, given: unknown): void => {
      if (typeof given === 'function') return;
      room -= typeof given === 'string' ? 1 + given.length / CHARACTERS_IN_A_VALUE : 1;
      if (room < 0) throw new TooLarge();
      const other = earlier && childOf(earlier, key, children.length);
      const child = other ? nodeLike(given, other, placeOf) : nodeOf(given, placeOf(key));
      if (child.place.isDeclared) found++;
      children.push(child);
    };
    for (const key of keys) add(key, read(data, key));
    if (declared && found < declared.keys.length) {
      const met = new Set(children.map(({ key }) => key));
      for (const key of declared.keys) if (!met.has(key)) add(key, read(value, key, reader));
    }
    if (sent !== undefined) {
      const path = node.path.below(SENT);
      const unjudged = { ...placeOf(SENT), ...UNJUDGED, path, declarations: undefined };
      children.push(nodeOf(sent, unjudged, earlier && childOf(earlier, SENT, children.length)));
    }
    node.children = children;
  }

  const top: Place = like?.place ?? {
    path: settings.root,
    key: '',
    trail: undefined,
    patterns: settings.patternsFor(result),
    role: declarations?.isBoundToDefault ? 'unjudged' : 'judged',
    isDeclared: false,
    isRequired: declarations?.isDefined === true,
    declarations,
    backing: UNJUDGED.backing,
    levelsLeft: MOST_LEVELS,
  };
  return nodeOf(result, top, like);
}

/** @param reader Is given for a key that the holder does not list. */
function read(holder: unknown, key: Key, reader?: Check['reader']): unknown {
  try {
    const value = reader ? reader.read(holder, key) : (holder as Data)[key];
    const isHole = value === undefined && typeof key === 'number' && !(key in (holder as Data));
    return isHole ? MISSING : value;
  } catch (error) {
    return new Unreadable(error);
  }
}

function leafAt(place: Place, value: unknown, kind: Draft['kind'], fingerprint: string): Draft {
  const { path, key } = place;
  return { place, path, key, value, kind, fingerprint, children: undefined, declared: undefined };
}
