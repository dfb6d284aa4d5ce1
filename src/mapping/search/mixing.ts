import { EVERY } from '../../paths/parse';
import type { Path } from '../../paths/path';
import { type Evidence, isPlainElement } from '../evidence';
import { type Change, type Sort, keeping } from '../source/change';
import { type Field, allFields } from '../source/field';
import { Hang } from './drive';
import { Mixer } from './mixer';
import { type Round, roundsFor } from './rounds';
import type { Scenario, Steps, Success } from './run';
import type { Search } from './search';

/** What the mixes are made for. A path is taken out once it has shown an effect, or has been set. */
interface Goals {
  /** Without these, the mixes count only for what they set. */
  readonly suspects?: Set<Path>;
  readonly unset?: Set<Path>;
  /** If given, a suspect is cleared only by another value that shows there. To guard a property is not enough. */
  readonly copiedTo?: Path[];
}

/** If the only suspects are in `drops`, the mixes stop once the mapper has taken this long in all. */
const PATIENCE_MS = 1500;

/** Each of these is a mix on its own, since code commonly branches on it. */
const BRANCHING = new Set<Sort>(['member', 'null', 'left out', 'zero', 'near constant']);
const isNoStrayConstant = ({ sort }: Change): boolean => sort !== 'constant';

/** Runs the mixes of one scenario, and changes the suspects on top of each. */
export class Mixing {
  private readonly mixer: Mixer;
  private open: Field[];
  /** The suspects that no mix has read. They are left as they are, and need no second run. */
  private readonly unread = new Map<Field, Change>();
  private hasNews = true;

  constructor(
    private readonly search: Search,
    private readonly scenario: Scenario,
    evidence: Evidence,
    private readonly goals: Goals,
  ) {
    this.mixer = new Mixer(search, scenario, evidence);
    this.open = allFields(scenario.source.root).filter(this.isSuspect);
    // A getter in the place of a key that is left out would make it present.
    const isWatchable = ({ key, parent, values, isUnread }: Field): boolean =>
      parent !== undefined && typeof key === 'string' && (values.length > 0 || isUnread);
    for (const each of this.open.filter(isWatchable)) this.unread.set(each, keeping(each, 'watch'));
  }

  private readonly isSuspect = ({ path }: Field): boolean => !!this.goals.suspects?.has(path);

  private readonly isRead = (field: Field | undefined): boolean =>
    !field || (!this.unread.has(field) && this.isRead(field.parent));

  /**
   * @param own The fields whose single changes are mixes too.
   * @returns Whether other scenarios may be mixed. They may not after two mixes that did not return.
   */
  *run(own: readonly Field[], mixed: readonly Field[], rounds: number): Steps<boolean> {
    const { mixer, search, goals } = this;
    const isDone = (): boolean => !goals.unset?.size && this.open.length === 0;
    const isForLeaks = (): boolean => !goals.unset?.size && this.open.every((it) => it.isInDrops);
    const isSlow = (): boolean => search.runner.time > PATIENCE_MS && isForLeaks();
    const isTriedAlone = ({ sort }: Change): boolean => BRANCHING.has(sort) || !!goals.copiedTo;
    try {
      if (!isDone()) yield* this.try([]);
      for (const field of own) {
        const changes = isDone() || !this.isRead(field) ? [] : mixer.changesTo(field);
        for (const [at, change] of changes.filter(isTriedAlone).entries()) {
          if (isDone() || (isSlow() && (at > 10 || change.sort === 'near constant'))) break;
          yield* this.try([change]);
        }
      }
      for (const round of roundsFor(mixer.candidates.literals, rounds)) {
        if (isDone() || isSlow()) break;
        const fields = this.unread.size > 0 ? mixed.filter(this.isRead) : mixed;
        const changes = mixer.draw(fields, round, this.isSuspect);
        if (changes.length > 0) yield* this.try(changes, round);
      }
      return true;
    } catch (error) {
      if (!(error instanceof Hang)) throw error;
      if (mixer.sparesNumbers) return false;
      mixer.sparesNumbers = true;
      return yield* this.run(own, mixed, rounds);
    }
  }

  private *try(changes: readonly Change[], round?: Round): Steps {
    const { search, scenario, mixer, unread } = this;
    const { unset = new Set<Path>(), suspects } = this.goals;
    const watched = unread.size > 0 ? [...changes, ...unread.values()] : changes;
    const mix = yield* search.runner.run(scenario, watched);
    for (const field of mix.read) if (unread.delete(field)) this.hasNews = true;
    if (!mix.result) return yield* mixer.findRefused(changes);

    const isOwnKey = (key: string): boolean => !!suspects && !mixer.candidates.mayHaveAdded(key);
    search.log.addResult(mix.result, scenario.result, isOwnKey);
    const set = [...unset].filter((at) => !search.log.found.unset.has(at) && unset.delete(at));
    if (set.length > 0 && suspects) {
      // Finds the fields that a newly set property follows.
      const isFlipped = (field: Field): boolean =>
        field.children.size === 0 || changes.some((change) => change.field === field);
      const flips = mixer.flips(allFields(scenario.source.root).filter(isFlipped), changes);
      yield* this.tryOnTop(mix, flips, set);
      this.hasNews = true;
    }
    if (this.hasNews) return yield* this.startFrom([changes]);

    const flips = mixer.flips(this.open.filter(this.isRead), changes, round);
    // No getter sees `'key' in row`, so what is unread is left out on top of the first few mixes.
    for (const field of round?.density === 0 ? unread.keys() : []) {
      if (field.isUnread || !field.isOptional) continue;
      flips.push(...mixer.changesTo(field).filter(({ sort }) => sort === 'left out'));
    }
    const shown = flips.length > 0 ? yield* this.tryOnTop(mix, flips) : [];
    if (shown[0]) yield* this.startFrom([changes, ...shown.map((each) => [...changes, each])]);
  }

  /** These mixes have shown something new, so each suspect gets each of its candidates on top of them. */
  private *startFrom(starts: (readonly Change[])[]): Steps {
    const { search, scenario, mixer } = this;
    this.hasNews = false;
    for (const start of starts) {
      const read = this.open.filter(this.isRead);
      const mix = read[0] && (yield* search.runner.run(scenario, start));
      const lists = read.map((field) => mixer.changesTo(field).filter(isNoStrayConstant));
      for (let rank = -1; mix?.result && lists.some(({ length }) => rank < length); rank++) {
        const all = rank < 0 ? mixer.flips(read, start) : lists.flatMap((list) => list[rank] ?? []);
        const open = all.filter(({ field }) => this.isSuspect(field));
        const shown = yield* this.tryOnTop(mix, open);
        // Another suspect may count only once such a change is made.
        starts.push(...shown.map((change) => [...start, change]));
      }
    }
  }

  private *tryOnTop(mix: Success, all: Change[], places = this.goals.copiedTo): Steps<Change[]> {
    // A field's first candidate is another value of its sort, if it has one.
    const firstOf = ({ field }: Change): Change[] => this.mixer.changesTo(field).slice(0, 1);
    const changes = this.goals.copiedTo ? all.flatMap(firstOf) : all;
    const shown = yield* this.search.tryOnTop(this.scenario, mix, changes, places);
    for (const { field } of shown) {
      const element = field.children.get(EVERY);
      const isShownToo = element && isPlainElement(element) && !element.isInDrops;
      for (const it of (isShownToo ? element : field).path.lineage) this.goals.suspects?.delete(it);
      this.open = this.open.filter(this.isSuspect);
    }
    return shown;
  }
}
