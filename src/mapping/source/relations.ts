// Entities that refer to each other have countless paths. So a relation is one field until the mapper
// reads it, and where a source stops, it is filled further only if the mapper reads on.
import { Misuse } from '../../errors/misuse';
import type { Path } from '../../paths/path';
import { shorten } from '../../paths/print';
import type { Field } from './field';

/** A mapper that goes past either of these follows its relations without end, as a recursive one does. */
const MOST_REPEATS_OF_A_KEY = 3;
const MOST_FILLED = 100;
/** Each run copies the source, so for such a mapper it may grow only to the size at which `filled` stops. */
const MOST_VALUES = 2000;

/** What a mapper has been seen to read of a source's relations. */
export class Relations {
  /** How many have been opened. A source that was laid out before the last of them is out of date. */
  version = 0;
  /** How far an empty relation is filled: wherever it is read, only until a type has repeated, or not at all. */
  reach: 'any' | 'one repeat' | 'none' = 'any';
  /** Whether the source stops somewhere for its size alone, and not because its type contains itself. */
  isCut = false;
  private readonly read = new Set<Path>();
  private readonly wanted = new Set<Path>();
  private readonly named = new Set<Path>();
  private filled = 0;
  private next: Relations['reach'] = 'any';
  private refusal: Misuse | undefined;

  /** @param isNamed Whether an option names a path below it, which must then be there. */
  isOpen(path: Path, isNamed: boolean): boolean {
    if (isNamed) this.named.add(path);
    return isNamed || this.read.has(path);
  }

  isWanted({ path, form, isUnread }: Field): boolean {
    return (
      form === 'empty' &&
      !isUnread &&
      (this.named.has(path) || (this.reach !== 'none' && this.wanted.has(path)))
    );
  }

  /** @param isByMapper If not, the relation was handed on in the result, and what it has will do. */
  noteRead({ path, form }: Field, isByMapper: boolean): void {
    if (this.read.has(path)) return;
    this.read.add(path);
    this.version++;
    if (!isByMapper && !this.isCut) return;
    this.wanted.add(path);
    if (form !== 'empty') return;

    const repeats = path.segments.filter((each) => each === path.last).length;
    const isEndless = this.reach === 'any' && repeats > MOST_REPEATS_OF_A_KEY;
    if (!isEndless && ++this.filled <= MOST_FILLED) return;
    if (this.isCut) this.refusal ??= tooLargeAt(path.text);
    this.fillLess();
  }

  /** Has the next source stop sooner, if it can. A deep copy reads on for as long as there is more. */
  fillLess(): boolean {
    this.next = this.reach === 'any' ? 'one repeat' : 'none';
    return this.reach !== 'none' && !this.isCut;
  }

  isOvergrown(fields: readonly Field[]): boolean {
    const countValues = (): number => fields.reduce((sum, { values }) => sum + values.length, 0);
    return this.reach === 'one repeat' && !this.isCut && countValues() > MOST_VALUES;
  }

  /** Takes what was read into account, before a new source is made. */
  settle(): void {
    if (this.refusal) throw this.refusal;
    if (this.next !== this.reach) [this.reach, this.filled] = [this.next, 0];
  }
}

/** A mapper could drop all that is below the cut, and pass. */
export const tooLargeAt = (path: string): Misuse =>
  new Misuse(
    `the source's type is too large to fill, so that ${shorten(path)} and more would go unchecked. Check the mappers of its parts, or name a smaller type in an arrow`,
  );
