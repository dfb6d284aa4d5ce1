import { EVERY, parsePath } from '../../paths/parse';
import { Patterns } from '../../paths/patterns';
import type { IsKey } from '../../paths/trail';
import { type BackingFields, gettersThrough } from '../../values/getters';
import type { Field } from './field';

/** One way in which the patterns lead to a place. */
interface Cursor {
  readonly patterns: Patterns;
  /** The keys that are still to come before a getter's name has led to the field behind it. */
  readonly wait: readonly string[];
}

/** Which fields a list such as `drops` has, as seen from one place in a source. */
export class Selection {
  /** The position in the list of the path that has selected this place, or -1. */
  private readonly selectedBy: number;

  private constructor(
    private readonly list: {
      readonly paths: readonly string[];
      readonly negated: ReadonlySet<string>;
    },
    private readonly cursors: readonly Cursor[],
    selectedAbove: number,
  ) {
    const matched = cursors.flatMap(({ patterns, wait }) =>
      wait.length === 0 ? patterns.matched : [],
    );
    const lastOf = (isNegated: boolean): number =>
      Math.max(
        -1,
        ...matched
          .filter(({ text }) => list.negated.has(text) === isNegated)
          .map(({ text }) => list.paths.lastIndexOf(text)),
      );
    // As in .gitignore, a path after `!` undoes only those before it in the list.
    const selectedBy = Math.max(selectedAbove, lastOf(false));
    this.selectedBy = lastOf(true) > selectedBy ? -1 : selectedBy;
  }

  /**
   * @param isKey Whether a text such as `@odata.id` is one key of the source.
   * @param isNegated Whether a path is one that takes fields out again.
   */
  static of(
    paths: readonly string[],
    isKey?: IsKey,
    isNegated: (path: string) => boolean = () => false,
  ): Selection {
    const negated = new Set(paths.filter(isNegated));
    // The two sorts are kept apart, or `owner` would hide that `!owner.typo` matches nothing.
    const automata = [paths.filter((text) => !negated.has(text)), [...negated]].map(
      (texts, signs) =>
        Patterns.of(texts.map((text) => ({ text, segments: parsePath(text.slice(signs), isKey) }))),
    );
    const cursors = automata.flatMap((patterns) => (patterns ? { patterns, wait: [] } : []));
    return new Selection({ paths, negated }, cursors, -1);
  }

  get isSelected(): boolean {
    return this.selectedBy >= 0;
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
    const cursors = this.cursors.flatMap(({ patterns, wait }): Cursor[] => {
      if (wait.length > 0) return wait[0] === key ? [{ patterns, wait: wait.slice(1) }] : [];
      return steps.flatMap(([name, rest]) => {
        const next = patterns.below(name);
        return next ? { patterns: next, wait: rest } : [];
      });
    });
    return new Selection(this.list, cursors, this.selectedBy);
  }
}
