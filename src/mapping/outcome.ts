import type { Kind } from '../../types/options';
import { type Check, isAllowed } from '../defaults/rules';
import type { Patterns } from '../paths/patterns';
import type { Key } from '../paths/trail';
import type { Declared } from '../walk/plan';

/** A property that is absent prints as one that is `undefined`. */
export const ABSENT = 'undefined undefined';

/** A value in a result. Its path has `*` for an index or a record's key. */
export interface Node {
  readonly path: string;
  readonly value: unknown;
  /** Its kind of default, disguises included. */
  readonly kind: Kind | undefined;
  /** The options that apply at its path. */
  readonly patterns: Patterns | undefined;
  /** `undeclared`: its holder's type lacks it. */
  readonly standing: 'judged' | 'unjudged' | 'undeclared';
  /** Equal for two leaves that are equal. */
  readonly print: string;
  readonly children?: ReadonlyMap<Key, Node>;
  readonly declared?: Declared | undefined;
  /** Its keys are data, and not properties. */
  readonly isCollection?: boolean;
}

/** What one run gave. */
export type Outcome =
  { readonly root: Node } | { readonly root?: undefined; readonly error: unknown };

export function allNodes(node: Node, found: Node[] = []): Node[] {
  found.push(node);
  node.children?.forEach((child) => allNodes(child, found));
  return found;
}

/** Whether `except` or `allow` leaves no room to complain of this kind here. */
export function isExcused({ standing, patterns }: Node, kind: Kind, { rules }: Check): boolean {
  return (
    standing === 'unjudged' || patterns?.isExcepted === true || isAllowed(rules, kind, patterns)
  );
}

/** What a lost value turns into when it is printed, added to, or made a date. */
function isGarbled({ kind, value }: Node): boolean {
  return (
    kind === 'nan' ||
    kind === 'invalid-date' ||
    kind === 'zero-date' ||
    (kind === 'missing' && typeof value === 'string')
  );
}

export function garbledIn(node: Node | undefined): Node[] {
  return node ? allNodes(node).filter(isGarbled) : [];
}
