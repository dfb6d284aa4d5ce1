import type { Kind } from '../../../types/options';
import { type Rules, isAllowed } from '../../defaults/rules';
import { type Path, VALUES } from '../../paths/path';
import type { Patterns } from '../../paths/patterns';
import type { Key, Trail } from '../../paths/trail';
import type { BackingFields } from '../../values/getters';
import type { Declarations, Declared } from '../../walk/plan';

/** A property that is absent compares equal to one that is `undefined`. */
export const ABSENT = 'undefined undefined';

/** A place in a result, and what the type and the options say of it. Its path has `*` for an index or a record's key. */
export interface Place {
  readonly path: Path;
  readonly key: Key;
  readonly trail: Trail | undefined;
  /** The state of `except` and `allow` at its path. */
  readonly patterns: Patterns | undefined;
  /** `unjudged`: it may be a default. `undeclared`: its holder's type lacks it. */
  readonly role: 'judged' | 'unjudged' | 'undeclared';
  /** Its holder's type names it. */
  readonly isDeclared: boolean;
  readonly isRequired: boolean;
  /** What its type allows, if it has one. */
  readonly declarations: Declarations | undefined;
  /** The backing fields below it of getters further up, which are judged in their stead. */
  readonly backing: BackingFields;
  readonly levelsLeft: number;
  /** The primitives that have stood here. Mixes bring the same few again and again. */
  leaves?: Map<unknown, ResultNode>;
}

/** A value in a result, as it was when the mapper returned. */
export interface ResultNode extends Pick<Place, 'path' | 'key'> {
  readonly place: Place;
  readonly value: unknown;
  /** Its kind of default, disguises included. */
  readonly kind: Kind | undefined;
  /** Equal for two leaves that are equal. For a container, its form. */
  readonly fingerprint: string;
  /** With the declared properties that it lacks, at the end. */
  readonly children: readonly ResultNode[] | undefined;
  readonly declared: Declared | undefined;
}

/** Whether its keys are data, and not the names of properties. */
export const isCollection = ({ fingerprint, children = [] }: ResultNode): boolean =>
  fingerprint !== 'record' || children.some(({ path }) => path.last === VALUES);

const indexes = new WeakMap<ResultNode, ReadonlyMap<Key, ResultNode>>();

/** @param guess Its index, nearly always, since a mapper gives its keys in the same order each time. */
export function childOf(node: ResultNode, key: Key, guess: number): ResultNode | undefined {
  const { children = [] } = node;
  if (children[guess]?.key === key) return children[guess];
  if (!indexes.has(node)) indexes.set(node, new Map(children.map((child) => [child.key, child])));
  return indexes.get(node)?.get(key);
}

export function allNodes(node: ResultNode, found: ResultNode[] = []): ResultNode[] {
  found.push(node);
  node.children?.forEach((child) => allNodes(child, found));
  return found;
}

/** Whether `except` or `allow` lets this kind of default stand here. */
export function isExcused({ place }: ResultNode, kind: Kind, rules: Rules): boolean {
  const { role, patterns } = place;
  return role === 'unjudged' || patterns?.isExcepted === true || isAllowed(rules, kind, patterns);
}

const GARBLED = new Set<Kind | undefined>(['nan', 'invalid-date', 'zero-date']);

/** What a lost value turns into when it is printed, added to, or made a date. */
const isGarbled = ({ kind, value }: ResultNode): boolean =>
  GARBLED.has(kind) || (kind === 'missing' && typeof value === 'string');

export const garbledIn = (node: ResultNode | undefined): ResultNode[] =>
  node ? allNodes(node).filter(isGarbled) : [];

type Visit = (node: ResultNode, earlier?: ResultNode) => void;

/** Visits the nodes of a result that it does not share with an earlier one. */
export function forEachNewNode(node: ResultNode, old: ResultNode | undefined, visit: Visit): void {
  visit(node, old);
  node.children?.forEach((child, guess) => {
    const counterpart = old && childOf(old, child.key, guess);
    if (child !== counterpart) forEachNewNode(child, counterpart, visit);
  });
}

/** Whether a value is not what its type says, and no option excuses that. */
export function contradictsType({ place, value, kind }: ResultNode): boolean {
  const { declarations, isRequired, role, patterns } = place;
  if (!declarations || role !== 'judged' || patterns?.isExcepted) return false;
  if (kind && (kind === 'unreadable' || patterns?.allowed.includes(kind))) return false;
  return (value !== undefined || isRequired) && !declarations.admits(value);
}
