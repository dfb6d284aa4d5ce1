import { EVERY } from '../../../paths/parse';
import type { Path } from '../../../paths/path';
import { isPlainElement } from '../../evidence';
import { type Change, keeping } from '../../source/change';
import { type Field, allFields } from '../../source/field';
import type { Scenario, Steps, Success } from '../run';
import type { Search } from '../search';
import type { Choices } from './choices';
import type { Round } from './rounds';

/** What the mixes are made for. A path is taken out once it has shown an effect, or has been set. */
export interface Goals {
  /** Without these, the mixes count only for what they set. */
  readonly suspects?: Set<Path>;
  readonly unset?: Set<Path>;
  /** If given, a suspect is cleared only by another value that shows there. To guard a property is not enough. */
  readonly copiedTo?: readonly Path[];
}

/** Runs one mix after another, and changes the suspects on top of each, to see whether they count there. */
export class Prober {
  /** The suspects that have yet to show an effect. */
  open: Field[];
  /** The mixes that have given a result. */
  readonly done: (readonly Change[])[] = [];
  /** A watch on each suspect that no mix has read. Those are left as they are, and need no second run. */
  private readonly unread = new Map<Field, Change>();
  /** Whether the mapper has taken a way that it had not taken before: it read a suspect, or set a property. */
  private isOnNewWay = true;

  constructor(
    private readonly search: Search,
    private readonly scenario: Scenario,
    private readonly choices: Choices,
    private readonly goals: Goals,
  ) {
    this.open = allFields(scenario.source.root).filter(this.isSuspect);
    // A getter in the place of a key that is left out would make it present.
    const isWatchable = ({ key, parent, values, isUnread }: Field): boolean =>
      parent !== undefined && typeof key === 'string' && (values.length > 0 || isUnread);
    for (const each of this.open.filter(isWatchable)) this.unread.set(each, keeping(each, 'watch'));
  }

  get isDone(): boolean {
    return !this.goals.unset?.size && this.open.length === 0;
  }

  get seeksOnlyLeaks(): boolean {
    return !this.goals.unset?.size && this.open.every(({ isInDrops }) => isInDrops);
  }

  readonly isSuspect = ({ path }: Field): boolean => this.goals.suspects?.has(path) === true;

  readonly isRead = (field: Field | undefined): boolean =>
    !field || (!this.unread.has(field) && this.isRead(field.parent));

  readAmong(fields: readonly Field[]): readonly Field[] {
    return this.unread.size > 0 ? fields.filter(this.isRead) : fields;
  }

  /** @returns Whether the mapper gave a result. */
  *try(changes: readonly Change[], round?: Round): Steps<boolean> {
    const { search, scenario, choices, unread } = this;
    const watched = unread.size > 0 ? [...changes, ...unread.values()] : changes;
    const mix = yield* search.runner.run(scenario, watched);
    for (const field of mix.read) {
      if (unread.delete(field)) this.isOnNewWay = true;
      search.log.found.read.add(field.path);
    }
    if (!mix.result || mix.isSlow) yield* choices.findRefused(changes);
    if (!mix.result) return false;

    this.done.push(changes);
    yield* this.noteWhatIsSet(mix, changes);
    if (this.isOnNewWay) yield* this.tryAllCandidatesOn([changes]);
    const flips = [...choices.flips(this.readAmong(this.open), changes, round), ...this.absences()];
    const shown = yield* this.tryOnTop(mix, flips);
    if (shown.length > 0) {
      yield* this.tryAllCandidatesOn([changes, ...shown.map((each) => [...changes, each])]);
    }
    return true;
  }

  /** No getter sees `'key' in row`, so an optional suspect that is unread is left out on top of each mix. */
  private absences(): Change[] {
    const optional = [...this.unread.keys()].filter(
      (field) =>
        field.isOptional && !field.isUnread && this.isSuspect(field) && this.isRead(field.parent),
    );
    return optional.flatMap((field) =>
      this.choices.of(field).filter(({ sort }) => sort === 'left out'),
    );
  }

  /** If the mix has set a property for the first time, finds the fields that it follows. */
  private *noteWhatIsSet(mix: Success, changes: readonly Change[]): Steps {
    const { search, scenario, choices } = this;
    const { unset, suspects } = this.goals;
    const isGuessedKey = (key: string): boolean =>
      !suspects || choices.candidates.mayHaveAdded(key);
    search.log.addGuessedResult(mix.result, scenario.result, isGuessedKey);
    const set = [...(unset ?? [])].filter((path) => !search.log.found.unset.has(path));
    for (const path of set) unset?.delete(path);
    if (set.length === 0 || !suspects) return;

    const isFlipped = (field: Field): boolean =>
      field.children.size === 0 || changes.some((change) => change.field === field);
    const flips = choices.flips(allFields(scenario.source.root).filter(isFlipped), changes);
    yield* this.tryOnTop(mix, flips, set);
    this.isOnNewWay = true;
  }

  /** These mixes have shown something new, so each suspect gets each of its candidates on top of them. */
  private *tryAllCandidatesOn(starts: (readonly Change[])[]): Steps {
    const { search, scenario, choices } = this;
    this.isOnNewWay = false;
    for (const start of starts) {
      const read = this.readAmong(this.open);
      if (read.length === 0) return;
      const mix = yield* search.runner.run(scenario, start);
      if (!mix.result) continue;
      const lists = read.map((field) =>
        choices.of(field).filter(({ sort }) => sort !== 'constant'),
      );
      const longest = Math.max(...lists.map(({ length }) => length));
      const ranks = Array.from({ length: longest }, (_, rank) =>
        lists.flatMap((list) => list[rank] ?? []),
      );
      for (const changes of [choices.flips(read, start), ...ranks]) {
        const shown = yield* this.tryOnTop(
          mix,
          changes.filter(({ field }) => this.isSuspect(field)),
        );
        // Another suspect may count only once such a change is made.
        starts.push(...shown.map((change) => [...start, change]));
      }
    }
  }

  private *tryOnTop(mix: Success, all: Change[], places = this.goals.copiedTo): Steps<Change[]> {
    if (all.length === 0) return [];
    // A field's first candidate is another value of its sort, if it has one.
    const firstOf = ({ field }: Change): Change[] => this.choices.of(field).slice(0, 1);
    const changes = this.goals.copiedTo ? all.flatMap(firstOf) : all;
    const shown = yield* this.search.tryOnTop(this.scenario, mix, changes, places);
    for (const { field } of shown) {
      // A list of plain values is one field with its elements.
      const element = field.children.get(EVERY);
      const isShownToo = element && isPlainElement(element) && !element.isInDrops;
      for (const path of (isShownToo ? element : field).path.lineage) {
        this.goals.suspects?.delete(path);
      }
      this.open = this.open.filter(this.isSuspect);
    }
    return shown;
  }
}
