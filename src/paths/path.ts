import { foldName } from './names';
import { appendEvery, appendKey } from './print';
import type { Key } from './trail';

/** `[*]`: every element of a list. */
export const ELEMENTS = Symbol('[*]');
/** `.*`: every value of a record or a map. */
export const VALUES = Symbol('.*');

export type PathSegment = Key | typeof ELEMENTS | typeof VALUES;

/**
 * A place in a mapper's source or result. Equal paths below one root are one object, so they can be
 * compared with `===` and used as the keys of a `Map`.
 */
export class Path {
  /** Its place among the paths below its parent, which lets an array stand in for a slower `Map`. */
  readonly rank: number;
  private children: Map<PathSegment, Path> | undefined;
  private line: readonly Path[] | undefined;
  private printed: string | undefined;
  private folded: string | undefined;

  /** @param last Its last segment. For a root, the name by which it is printed. */
  constructor(
    readonly parent?: Path,
    readonly last: PathSegment = '',
  ) {
    this.rank = parent?.children?.size ?? 0;
  }

  below(segment: PathSegment): Path {
    this.children ??= new Map();
    let child = this.children.get(segment);
    if (!child) this.children.set(segment, (child = new Path(this, segment)));
    return child;
  }

  /** This path and those that it leads through, from the root down. */
  get lineage(): readonly Path[] {
    return (this.line ??= [...(this.parent?.lineage ?? []), this]);
  }

  get segments(): PathSegment[] {
    return this.parent ? [...this.parent.segments, this.last] : [];
  }

  /** Its last key as it is written. The elements of a list go by the name of the list. */
  get key(): string {
    return typeof this.last === 'symbol' ? (this.parent?.key ?? '') : String(this.last);
  }

  /** The same without case, `_` and `-`, to compare with other names. */
  get name(): string {
    return (this.folded ??= foldName(this.key));
  }

  /** The names of all its keys. */
  get names(): string[] {
    return this.segments.flatMap((each) => (typeof each === 'symbol' ? [] : foldName(`${each}`)));
  }

  /** As a report prints it, and as an option such as `drops` takes it. */
  get text(): string {
    const { parent, last } = this;
    if (!parent) return String(last);
    return (this.printed ??=
      typeof last === 'symbol'
        ? appendEvery(parent.text, last === ELEMENTS)
        : appendKey(parent.text, last));
  }

  /** `rows[*].cells[*]` at `[0, 1]` is `rows[0].cells[1]`. */
  at(indexes: readonly number[]): Path {
    const rest = indexes.values();
    return this.segments.reduce(
      (outer, each) => outer.below(each === ELEMENTS ? (rest.next().value ?? 0) : each),
      new Path(),
    );
  }

  /** Whether it is the other path, or leads through it. */
  isWithin(outer: Path): boolean {
    return this === outer || this.parent?.isWithin(outer) === true;
  }
}
