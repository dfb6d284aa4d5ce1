import type { Kind } from '../../../types/options';
import { type Rules, isAllowed } from '../../defaults/rules';
import type { Path } from '../../paths/path';
import type { Patterns } from '../../paths/patterns';
import type { Key } from '../../paths/trail';
import type { Declarations, Declared } from '../../walk/plan';

/** A property that is absent compares equal to one that is `undefined`. */
export const ABSENT = 'undefined undefined';

/** A value in a result, as it was when the mapper returned. Its path has `*` for an index or a record's key. */
export interface ResultNode {
  readonly path: Path;
  readonly key: Key;
  readonly value: unknown;
  /** Its kind of default, disguises included. */
  readonly kind: Kind | undefined;
  /** The state of `except` and `allow` at its path. */
  readonly patterns: Patterns | undefined;
  /** `unjudged`: it may be a default. `undeclared`: its holder's type lacks it. */
  readonly role: 'judged' | 'unjudged' | 'undeclared';
  /** Its holder's type names it. */
  readonly isDeclared: boolean;
  /** What its type allows, if it has one. */
  readonly declarations: Declarations | undefined;
  readonly isRequired: boolean;
  /** Equal for two leaves that are equal. For a container, its form. */
  readonly fingerprint: string;
  /** With the declared properties that it lacks, at the end. */
  readonly children: readonly ResultNode[] | undefined;
  readonly declared: Declared | undefined;
  /** Its keys are data, and not the names of properties. */
  readonly isCollection: boolean;
}

const indexes = new WeakMap<ResultNode, ReadonlyMap<Key, number>>();

/**
 * Where a key is among a node's children, or -1.
 * @param guess Nearly always right, since a mapper gives its keys in the same order each time.
 */
export function indexOfChild(node: ResultNode, key: Key, guess: number): number {
  const { children = [] } = node;
  if (children[guess]?.key === key) return guess;
  let index = indexes.get(node);
  if (!index) indexes.set(node, (index = new Map(children.map((child, at) => [child.key, at]))));
  return index.get(key) ?? -1;
}

export function allNodes(node: ResultNode, found: ResultNode[] = []): ResultNode[] {
  found.push(node);
  node.children?.forEach((child) => allNodes(child, found));
  return found;
}

/** Whether `except` or `allow` lets this kind of default stand here. */
export function isExcused({ role, patterns }: ResultNode, kind: Kind, rules: Rules): boolean {
  return role === 'unjudged' || patterns?.isExcepted === true || isAllowed(rules, kind, patterns);
}

/** What a lost value turns into when it is printed, added to, or made a date. */
function isGarbled({ kind, value }: ResultNode): boolean {
  return (
    kind === 'nan' ||
    kind === 'invalid-date' ||
    kind === 'zero-date' ||
    (kind === 'missing' && typeof value === 'string')
  );
}

export function garbledIn(node: ResultNode | undefined): ResultNode[] {
  return node ? allNodes(node).filter(isGarbled) : [];
}

/** Visits the nodes of a result that it does not share with an earlier one. */
export function forEachNewNode(
  node: ResultNode,
  earlier: ResultNode | undefined,
  visit: (node: ResultNode, earlier: ResultNode | undefined) => void,
): void {
  visit(node, earlier);
  node.children?.forEach((child, guess) => {
    const counterpart = earlier?.children?.[indexOfChild(earlier, child.key, guess)];
    if (child !== counterpart) forEachNewNode(child, counterpart, visit);
  });
}

/** Whether a value is not what its type says, and no option excuses that. */
export function contradictsType(node: ResultNode): boolean {
  const { declarations, value, kind, isRequired, role, patterns } = node;
  const isExcused = role !== 'judged' || patterns?.isExcepted;
  if (
    !declarations ||
    isExcused ||
    (kind && (kind === 'unreadable' || patterns?.allowed.includes(kind)))
  ) {
    return false;
  }
  return (value !== undefined || isRequired) && !declarations.admits(value);
}
