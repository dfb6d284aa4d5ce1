// Finds the properties that must not be set. It goes only where a path may still match.
import { type Check, type Observation, isAllowed, observe } from '../defaults/rules';
import { attempt } from '../errors/attempt';
import { Misuse } from '../errors/misuse';
import { foldName } from '../paths/names';
import type { Segment } from '../paths/parse';
import type { Patterns } from '../paths/patterns';
import { quote, shorten } from '../paths/print';
import type { Key, Trail } from '../paths/trail';
import { getOrInsert } from '../runtime/get-or-insert';
import { isObject } from '../runtime/is-object';
import { type Contents, OBJECT_LIMIT, OBJECT_LIMIT_TEXT } from '../values/shape';

/** A secret is one whether it is spelt `passwordHash` or `password_hash`. */
export const foldSegment = <Part extends Segment>(segment: Part): Part | string =>
  typeof segment === 'string' ? foldName(segment) : segment;

/** No real value is deeper, and an endless getter would fill the memory before it met the limit on objects. */
const MOST_LEVELS = 200_000;

interface Stop {
  readonly value: unknown;
  readonly trail: Trail | undefined;
  readonly level: number;
  /** The states of the paths that must be unset, and of `allow`. */
  readonly forbidden: Patterns;
  readonly allowed: Patterns | undefined;
  readonly isUnreadable?: boolean;
}

/** Gives each value at a forbidden path that is set, or that cannot be read, in document order. */
export function findForbidden(
  root: object,
  patterns: Pick<Stop, 'forbidden' | 'allowed'>,
  check: Check,
): Observation[] {
  const found: Observation[] = [];
  const visited = new Map<object, Set<Patterns>>();
  const stack: Stop[] = [{ ...patterns, value: root, trail: undefined, level: 0 }];

  for (let stop = stack.pop(); stop; stop = stack.pop()) {
    const { value, trail, level, forbidden, allowed } = stop;
    if (stop.isUnreadable) {
      // A getter that only `**` leads to is most likely none of those that were meant.
      if (forbidden.isExcepted || forbidden.leadsOn) {
        found.push({ kind: 'unreadable', value, trail });
      }
      continue;
    }
    if (forbidden.isExcepted) {
      const { kind } = observe(check, value, trail);
      const isSet = !kind || kind === 'unreadable' || isAllowed(check.rules, kind, allowed);
      if (isSet) found.push({ kind: undefined, value, trail });
      continue;
    }

    const shape = isObject(value) ? attempt(() => check.reader.shapeOf(value)) : undefined;
    if (!isObject(value) || !shape?.keys) continue;
    const states = getOrInsert(visited, value, () => new Set());
    if (states.has(forbidden)) continue;
    states.add(forbidden);
    if (visited.size > OBJECT_LIMIT || level > MOST_LEVELS) {
      throw new Misuse(
        `received value goes on past ${OBJECT_LIMIT_TEXT} objects or 200,000 levels at ${shorten(check.print(trail))}. If a getter there makes new objects for ever, use paths without **`,
      );
    }
    for (const child of childrenOf(stop, shape, check).reverse()) stack.push(child);
  }
  return found;
}

function childrenOf(parent: Stop, contents: Contents, { rules, print }: Check): Stop[] {
  const { form, data } = contents;
  const keys = [...contents.keys];
  // A name that meets a list would match nothing, and so would pass whatever the elements hold.
  const stray =
    form === 'list' && keys.some((key) => isObject(data[key])) && parent.forbidden.wantsName;
  if (stray) {
    const list = shorten(print(parent.trail)) || 'the received value';
    throw new Misuse(
      `path ${quote(stray.text)} has a name where ${list} is a list. Put [*] before the name`,
    );
  }
  // A path that names a hidden property, such as an error's `stack`, means it.
  const hidden = form === 'record' ? Object.getOwnPropertyNames(data) : [];
  const named = hidden.filter(
    (key) => parent.forbidden.names(foldName(key)) && !keys.includes(key),
  );

  return [...keys, ...named].flatMap((key: Key): Stop | [] => {
    const forbidden = parent.forbidden.below(foldSegment(key));
    if (!forbidden) return [];
    const trail = { parent: parent.trail, key };
    const place = {
      trail,
      level: parent.level + 1,
      forbidden,
      allowed: parent.allowed?.below(key),
    };
    try {
      const value = rules.unwrap ? rules.unwrap(data[key]) : data[key];
      const mayMatter = forbidden.isExcepted ? typeof value !== 'function' : isObject(value);
      return mayMatter ? { ...place, value } : [];
    } catch (error) {
      return { ...place, value: error, isUnreadable: true };
    }
  });
}
