// Entities that refer to each other have countless paths. So a relation is one field until the mapper
// reads it, and where a source stops, it is filled further only if the mapper reads on.
import { Misuse } from '../../errors/misuse';
import { MOST_RECURSIVE_VALUES } from '../../fixtures/recursion';
import type { Path } from '../../paths/path';
import { shorten } from '../../paths/print';
import type { Field } from './field';

/** A mapper that goes past either of these follows its relations without end, as a recursive one does. */
const MOST_REPEATS_OF_A_KEY = 3;
const MOST_FILLED = 100;

/** What a mapper has been seen to read of a source's relations. */
export class Relations {
  /** How far an empty relation is filled: wherever it is read, only until a type has repeated, or not at all. */
  reach: 'any' | 'one repeat' | 'none' = 'any';
  /** Whether the source stops somewhere for its size alone, and not because its type contains itself. */
  isCut = false;
  /** Why each relation is more than one field. One that was only handed on in the result is not filled further. */
  readonly open = new Map<Path, 'named' | 'read' | 'handed on'>();
  /** The empty ones that were read at the present reach. */
  private filled: Path[] = [];

  isWanted({ path, form }: Field): boolean {
    const cause = form === 'empty' && this.open.get(path);
    return cause === 'named' || (cause === 'read' && this.reach !== 'none');
  }

  noteRead({ path, form }: Field, isByMapper: boolean): void {
    if (this.open.has(path)) return;
    this.open.set(path, isByMapper || this.isCut ? 'read' : 'handed on');
    if (form === 'empty' && this.open.get(path) === 'read') this.filled.push(path);
  }

  /** Whether the mapper reads on without end. Each run copies the source, so that may then grow only to the size at which `filled` stops. */
  isEndless(fields: readonly Field[]): boolean {
    const repeats = ({ segments, last }: Path): boolean =>
      segments.filter((each) => each === last).length > MOST_REPEATS_OF_A_KEY;
    if (this.filled.length > MOST_FILLED) return true;
    if (this.reach === 'any') return this.filled.some(repeats);
    const size = fields.reduce((sum, { values }) => sum + values.length, 0);
    return size > MOST_RECURSIVE_VALUES && !this.isCut;
  }

  /** Has the next source stop sooner, if it can. */
  fillLess(): boolean {
    const last = this.filled.at(-1);
    if (this.isCut && last) throw tooLargeAt(last.text);
    if (this.isCut || this.reach === 'none') return false;
    [this.reach, this.filled] = [this.reach === 'any' ? 'one repeat' : 'none', []];
    return true;
  }
}

const ADVICE = 'Check the mappers of its parts, or name a smaller type in an arrow';
export const MOST_FIELDS = 5000;

export class TooManyFields extends Misuse {
  constructor({ text }: Path) {
    super(`the source has more than 5,000 fields, as at ${shorten(text)}. ${ADVICE}`);
  }
}

/** A mapper could drop all that is below the cut, and pass. */
export function tooLargeAt(path: string): Misuse {
  const loss = `${shorten(path)} and more would go unchecked`;
  return new Misuse(`the source's type is too large to fill, so that ${loss}. ${ADVICE}`);
}
