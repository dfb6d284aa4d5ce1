import { EVERY, parsePath } from '../../paths/parse';
import { Patterns } from '../../paths/patterns';
import type { IsKey } from '../../paths/trail';
import { type BackingFields, gettersThrough } from '../../values/getters';
import type { Field } from './field';

/** One way in which the patterns lead to a place. */
interface Cursor {
  readonly patterns: Patterns;
  readonly isNegated: boolean;
  /** The keys that are still to come before a getter's name has led to the field behind it. */
  readonly wait: readonly string[];
}

/** Which fields a list such as `drops` has, as seen from one place in a source. */
export class Selection {
  readonly isSelected: boolean;
  /** The position in the list of the path that has selected this place, or -1. */
  private readonly selectedBy: number;

  private constructor(
    private readonly paths: readonly string[],
    private readonly cursors: readonly Cursor[],
    selectedAbove = -1,
  ) {
    const lastOf = (areNegated: boolean): number =>
      cursors
        .filter(({ isNegated, wait }) => isNegated === areNegated && wait.length === 0)
        .flatMap(({ patterns }) => patterns.matched)
        .reduce((last, { text }) => Math.max(last, paths.lastIndexOf(text)), -1);
    // As in .gitignore, a path after `!` undoes only those before it in the list.
    const selectedBy = Math.max(selectedAbove, lastOf(false));
    this.selectedBy = lastOf(true) > selectedBy ? -1 : selectedBy;
    this.isSelected = this.selectedBy >= 0;
  }

  /**
   * @param isKey Whether a text such as `@odata.id` is one key of the source.
   * @param negated Those of the paths that start with `!`, and so take fields out again.
   */
  static of(paths: readonly string[], isKey?: IsKey, negated: readonly string[] = []): Selection {
    // The two sorts are kept apart, or `owner` would hide that `!owner.typo` matches nothing.
    const cursors = [false, true].flatMap((isNegated) => {
      const parsed = paths
        .filter((text) => negated.includes(text) === isNegated)
        .map((text) => ({ text, segments: parsePath(isNegated ? text.slice(1) : text, isKey) }));
      const patterns = Patterns.of(parsed);
      return patterns ? { patterns, isNegated, wait: [] } : [];
    });
    return new Selection(paths, cursors);
  }

  /** The state of the paths that select, for code that knows nothing of `!` or of getters. */
  get patterns(): Patterns | undefined {
    return this.cursors[0]?.patterns;
  }

  /** At the root: the paths that have matched nothing so far. */
  get unused(): string[] {
    return this.cursors.flatMap(({ patterns }) => [...patterns.unused].map(({ text }) => text));
  }

  /** Whether a path without `**` names something below this place. */
  get leadsOn(): boolean {
    return this.cursors.some(({ patterns, wait }) => wait.length > 0 || patterns.leadsOn);
  }

  /** @param backing Those of the object at this place. A getter's name selects its backing field too. */
  below(key: Field['key'], backing: BackingFields = new Map()): Selection {
    if (this.cursors.length === 0) return this;
    const steps = [[key === EVERY ? 0 : key, []] as const, ...gettersThrough(key, backing)];
    const cursors = this.cursors.flatMap((cursor): Cursor[] => {
      const [awaited, ...rest] = cursor.wait;
      if (awaited !== undefined) return awaited === key ? [{ ...cursor, wait: rest }] : [];
      return steps.flatMap(([name, wait]) => {
        const patterns = cursor.patterns.below(name);
        return patterns ? { ...cursor, patterns, wait } : [];
      });
    });
    return new Selection(this.paths, cursors, this.selectedBy);
  }
}
