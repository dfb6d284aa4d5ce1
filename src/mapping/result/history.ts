import type { Rules } from '../../defaults/rules';
import { type ResultNode, forEachNewNode, isExcused } from './node';

/** What the results of all runs have held, path by path. */
export class ResultHistory {
  /** The first value at each path. A container takes the place of an earlier `null`. */
  readonly seen = new Map<string, ResultNode>();
  /** The paths that have held nothing but defaults. */
  readonly unset = new Map<string, ResultNode>();
  readonly undeclared = new Map<string, ResultNode>();
  private readonly everSet = new Set<string>();

  constructor(private readonly rules: Rules) {}

  /**
   * Adds the result for a source that the mapper's type allows.
   * @param known A result that was added before. The nodes that the two share are passed over.
   */
  add(result: ResultNode, known?: ResultNode): void {
    const { seen, unset, undeclared, everSet } = this;
    forEachNewNode(result, known, (node) => {
      const { path, standing, value, patterns, children } = node;
      this.noteIfSet(node);
      if (!everSet.has(path) && !unset.has(path)) unset.set(path, node);
      if (!seen.has(path) || (children && !seen.get(path)?.children)) seen.set(path, node);
      const isLeak = standing === 'undeclared' && value !== undefined && !patterns?.isExcepted;
      if (isLeak && !undeclared.has(path)) undeclared.set(path, node);
    });
  }

  /** Adds the result for a source that was guessed at. It can clear a path, but not count against one. */
  addInFavour(result: ResultNode, known: ResultNode): void {
    forEachNewNode(result, known, (node) => {
      this.noteIfSet(node);
    });
  }

  private noteIfSet(node: ResultNode): void {
    if (node.kind && !isExcused(node, node.kind, this.rules)) return;
    this.everSet.add(node.path);
    this.unset.delete(node.path);
  }
}
