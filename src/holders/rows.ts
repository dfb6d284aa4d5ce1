// Makes rows of the members that the compiler found. Their names stand in users' snapshots.
import type { LaterReading, Member, Reading } from '../compiler/protocol';
import { attempt } from '../errors/attempt';
import { groupBy } from '../runtime/group-by';

export interface Row {
  readonly name: string;
  /** The keys in `options` that cover it, from its outermost owner to its own name. */
  readonly optionKeys: readonly string[];
  readonly keys: readonly string[];
  readonly member: Member;
  readonly readings: readonly Reading[];
}

export function valueAt(holder: unknown, keys: readonly string[]): unknown {
  return keys.reduce((owner, key) => (owner as Record<string, unknown> | undefined)?.[key], holder);
}

/** The rows of a holder, sorted by code unit. */
export function rowsOf(holder: unknown, members: readonly Member[]): Row[] {
  const found = members.flatMap((member) =>
    keysOf(holder, member).map((keys) => ({ member, keys })),
  );
  const functions = new Set(
    found.flatMap(({ member, keys }) => (member.sort === 'function' ? keys.join('.') : [])),
  );
  const rows = found.flatMap(({ member, keys }) => {
    const owners = keys.slice(0, -1).map((_, at) => keys.slice(0, at + 1).join('.'));
    const path = keys.join('.');
    let stems = [path];
    if (member.sort === 'constructor') stems = [path, `new ${path || (member.className ?? '')}`];
    // A class may have a static method and an instance method of one name.
    if (member.sort === 'method' && functions.has(path)) {
      stems = [keys.toSpliced(-1, 0, 'prototype').join('.')];
    }
    return rowsOfSignatures(member, keys, [...owners, ...stems].filter(Boolean));
  });
  // An index signature also covers the keys that its type names. Those come first, and know more.
  return [...groupBy(rows, ({ name }) => name).values()]
    .flatMap((alike) => alike.slice(0, 1))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** The ways to a member that the holder really has. */
function keysOf(holder: unknown, { keys, isUncertain }: Member): string[][] {
  const ways = keys.reduce<string[][]>(
    (starts, key) =>
      starts.flatMap((start) => {
        const next = key === null ? Object.keys(valueAt(holder, start) ?? {}) : [key];
        return next.map((each) => [...start, each]);
      }),
    [[]],
  );
  const isFunction = (way: string[]): boolean =>
    typeof attempt(() => valueAt(holder, way)) === 'function';
  return isUncertain ? ways.filter(isFunction) : ways;
}

function rowsOfSignatures(
  member: Member,
  keys: readonly string[],
  stems: readonly string[],
): Row[] {
  const rowOf = (optionKeys: readonly string[], readings: readonly Reading[]): Row => ({
    name: optionKeys.at(-1) ?? '',
    optionKeys,
    keys,
    member,
    readings,
  });
  const followedBy = (names: readonly string[], note: string): string[] => [
    ...names,
    `${names.at(-1) ?? ''} (${note})`,
  ];

  return member.signatures.flatMap(({ overload, readings }) => {
    const names = overload ? followedBy(stems, `overload ${overload}`) : stems;
    const later = readings.slice(2) as LaterReading[];
    if (!later.some(({ parameter }) => parameter.isOptional)) return rowOf(names, readings);
    const required = later.map((each) => ({
      ...each,
      parameter: { ...each.parameter, isOptional: false },
    }));
    return [
      rowOf(names, readings),
      rowOf(followedBy(names, 'all arguments'), [...readings.slice(0, 2), ...required]),
    ];
  });
}
