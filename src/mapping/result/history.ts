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
   * Adds the result for a source that the mapper's type is known to allow.
   * @param known A result that was added before. The nodes that the two share are passed over.
   */
  add(result: ResultNode, known?: ResultNode): void {
    const { seen, unset, everSet } = this;
    forEachNewNode(result, known, (node) => {
      const { path, children } = node;
      this.noteIfSet(node);
      this.noteIfUndeclared(node);
      if (!everSet.has(path) && !unset.has(path)) unset.set(path, node);
      if (!seen.has(path) || (children && !seen.get(path)?.children)) seen.set(path, node);
    });
  }

  /**
   * Adds the result for a source that was guessed at. A default in it counts for nothing.
   * @param isOwnKey Whether an undeclared key is the mapper's own doing, and not part of the guess.
   * @returns The paths that had been unset until now.
   */
  addGuessed(result: ResultNode, known: ResultNode, isOwnKey: (key: string) => boolean): Path[] {
    const cleared: Path[] = [];
    forEachNewNode(result, known, (node) => {
      if (this.noteIfSet(node)) cleared.push(node.path);
      if (node.role === 'undeclared' && isOwnKey(String(node.key))) this.noteIfUndeclared(node);
    });
    return cleared;
  }

  private noteIfSet(node: ResultNode): boolean {
    if (node.kind && !isExcused(node, node.kind, this.rules)) return false;
    this.everSet.add(node.path);
    return this.unset.delete(node.path);
  }

  private noteIfUndeclared(node: ResultNode): void {
    const { path, role, value, patterns } = node;
    const isLeak = role === 'undeclared' && value !== undefined && !patterns?.isExcepted;
    if (isLeak && !this.undeclared.has(path)) this.undeclared.set(path, node);
  }
}
