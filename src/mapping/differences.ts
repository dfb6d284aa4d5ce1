import { now } from '../runtime/node';
import { ABSENT, type Node, garbledIn } from './outcome';

/** A place at which two results differ. Either side may lack it. */
export interface Difference {
  readonly path: string;
  readonly before: Node | undefined;
  readonly after: Node | undefined;
}

/** The first difference at each path. Where a container comes, goes or is reordered, that is all. */
export function differencesOf(first: Node, second: Node): Difference[] {
  const found = new Map<string, Difference>();
  const compare = (before: Node | undefined, after: Node | undefined): void => {
    if (before === after) return;
    const path = (before ?? after)?.path ?? '';
    const [a, b] = [before?.children, after?.children];
    const isAlike = (before?.print ?? ABSENT) === (after?.print ?? ABSENT);
    if (isAlike && !(a && b)) return;
    if (isAlike && a && b && !(before?.isCollection && isRearranged(a, b, before.print))) {
      for (const [key, child] of a) compare(child, b.get(key));
      for (const [key, child] of b) if (!a.has(key)) compare(undefined, child);
    } else if (!found.has(path)) {
      found.set(path, { path, before, after });
    }
  };
  compare(first, second);
  return [...found.values()];
}

/** What is garbled after a change, and was not before it. */
export function newlyGarbledIn({ before, after }: Difference): Node[] {
  const known = new Set(garbledIn(before).map(({ path }) => path));
  return garbledIn(after).filter(({ path }) => !known.has(path));
}

type Children = NonNullable<Node['children']>;

function isRearranged(a: Children, b: Children, form: string): boolean {
  if (a.size !== b.size || [...a.keys()].some((key) => !b.has(key))) return true;
  if (form !== 'list') return false;
  // The same elements in another order: at least two places differ, and hold what each other held.
  const moved = [...a.keys()].filter((key) => digestOf(a.get(key)) !== digestOf(b.get(key)));
  const contents = (children: Children): string =>
    moved
      .map((key) => digestOf(children.get(key)))
      .sort()
      .join();
  return moved.length > 1 && contents(a) === contents(b);
}

const digests = new WeakMap<Node, number>();

function digestOf(node: Node | undefined): number {
  if (!node) return 0;
  let digest = digests.get(node);
  if (digest === undefined) {
    const text =
      node.print +
      [...(node.children ?? [])].map(([key, child]) => `${key}:${digestOf(child)}`).join();
    digest = 0;
    for (let index = 0; index < text.length; index++) {
      digest = (digest * 31 + text.charCodeAt(index)) % 2 ** 47;
    }
    digests.set(node, digest);
  }
  return digest;
}

/** A clock's tick, in milliseconds or in seconds, is less than this. Any change to a field is more. */
const TICK = 1000;

/** The paths that differ between two runs on one source, such as a fresh id or the time. */
export class Noise {
  private readonly start = now();
  /** How far each has moved, if it moves as a clock does, and else `Infinity`. */
  private readonly drifts = new Map<string, number>();

  note(first: Node, again: Node): void {
    for (const difference of differencesOf(first, again)) {
      const gap = gapOf(difference);
      const drift = gap >= 0 && gap <= now() - this.start + TICK ? gap : Infinity;
      this.drifts.set(difference.path, Math.max(drift, this.drifts.get(difference.path) ?? 0));
    }
  }

  /** `Date.now() + ttl` is noisy, and yet moves with `ttl` by more than the clock can explain. */
  isEvidence(difference: Difference): boolean {
    const drift = this.drifts.get(difference.path);
    return drift === undefined || Math.abs(gapOf(difference)) > drift + TICK;
  }
}

function gapOf({ before, after }: Difference): number {
  const amountOf = (node: Node | undefined): number => {
    const [, number, date] =
      /^(?:number|instant) (.*)|^string (\d{4}-\d\d-\d\dT.*)/.exec(node?.print ?? '') ?? [];
    return date ? Date.parse(date) : Number(number);
  };
  return amountOf(after) - amountOf(before);
}
