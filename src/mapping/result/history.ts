import type { Rules } from '../../defaults/rules';
import type { Path } from '../../paths/path';
import { type ResultNode, forEachNewNode, isExcused } from './node';

/** What the results of all runs have held, path by path. */
export class ResultHistory {
  /** The first value at each path. A container takes the place of an earlier `null`. */
  readonly seen = new Map<Path, ResultNode>();
  /** The paths that have held nothing but defaults. */
  readonly unset = new Map<Path, ResultNode>();
  readonly undeclared = new Map<Path, ResultNode>();
  private readonly everSet = new Set<Path>();

  constructor(private readonly rules: Rules) {}

  /**
   * @param known A result that was added before. The nodes that the two share are passed over.
   * @param isOwnKey Is given for a source that was guessed at, in whose result a default counts for
   * nothing. It tells whether an undeclared key is the mapper's own doing, and not part of the guess.
   */
  add(result: ResultNode, known?: ResultNode, isOwnKey?: (key: string) => boolean): void {
    const { seen, unset, undeclared, everSet } = this;
    forEachNewNode(result, known, (node) => {
      const { path, key, kind, role, value, patterns, children } = node;
      if (!kind || isExcused(node, kind, this.rules)) everSet.add(path);
      if (everSet.has(path)) unset.delete(path);
      else if (!isOwnKey && !unset.has(path)) unset.set(path, node);
      const isLeak = role === 'undeclared' && value !== undefined && !patterns?.isExcepted;
      if (isLeak && !undeclared.has(path) && isOwnKey?.(`${key}`) !== false)
        undeclared.set(path, node);
      if (isOwnKey) return;
      if (!seen.has(path) || (children && !seen.get(path)?.children)) seen.set(path, node);
    });
  }
}
