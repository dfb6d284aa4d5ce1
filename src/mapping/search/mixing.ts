import type { Path } from '../../paths/path';
import { type Evidence, isPlainElement } from '../evidence';
import { capture } from '../result/capture';
import { areEqual, flatten } from '../result/flatten';
import type { Change } from '../source/changes';
import { type Watch, watchOn } from '../source/copier';
import { type Field, NO_EDITS, allFields } from '../source/field';
import { roundsFor } from './draw';
import { Hang, type Steps } from './drive';
import type { Scenario } from './log';
import { type Mix, Mixer } from './mixer';
import { tryOnTop, withChanges } from './on-top';
import type { Search } from './search';

/** If the only suspects are in `drops`, the mixes stop once the mapper has taken this long in all. */
const PATIENCE_MS = 1500;

/** Each of these is a mix on its own, since code commonly branches on it. */
const BRANCHING = new Set<Change['sort']>(['member', 'null', 'left out', 'zero', 'near constant']);

/** Runs the mixes of one scenario, and changes the suspects on top of each. */
export class Mixing {
  private readonly mixer: Mixer;
  private readonly judged: readonly Field[];
  /** The suspects that no mix has read. They are left as they are, and need no second run. */
  private readonly unread: Set<Field>;
  private watch: Watch | undefined;
  private read: Field[] = [];
  private hasReadMore = true;
  private readonly resultKeys = new Set<unknown>();
  private isNoisy = false;

  /**
   * @param suspects The paths of the fields that seem unused. Those that show an effect are taken out.
   * @param unset Likewise, for the properties that seem never to be set.
   * @param tellsFlow Whether the mixes count for more than what they set.
   */
  constructor(
    private readonly search: Search,
    private readonly scenario: Scenario,
    evidence: Evidence,
    private readonly suspects: Set<Path>,
    private readonly unset: Set<Path>,
    private readonly tellsFlow = true,
  ) {
    this.mixer = new Mixer(search, scenario, evidence);
    this.judged = allFields(scenario.source.root);
    // A getter in the place of a key that is left out would make it present.
    const isWatchable = ({ key, parent, values, isUnread }: Field): boolean =>
      parent !== undefined && typeof key === 'string' && (values.length > 0 || isUnread);
    this.unread = new Set(this.open.filter(isWatchable));
  }

  private readonly noteRead = (field: Field): void => {
    if (!this.unread.delete(field)) return;
    this.hasReadMore = true;
    this.watch = undefined;
  };

  private get open(): Field[] {
    return this.judged.filter(({ path }) => this.suspects.has(path));
  }

  private isRead(field: Field | undefined): boolean {
    return !field || (!this.unread.has(field) && this.isRead(field.parent));
  }

  /**
   * @param own The fields whose single changes are mixes too.
   * @returns Whether other scenarios may be mixed. They may not after two mixes that did not return.
   */
  *run(own: readonly Field[], mixed: readonly Field[], rounds: number): Steps<boolean> {
    const { mixer, suspects, unset } = this;
    const { open } = this;
    const isSuspect = ({ path }: Field): boolean => suspects.has(path);
    const isDone = (): boolean => unset.size === 0 && !open.some(isSuspect);
    const isSlow = (): boolean =>
      this.search.runner.time > PATIENCE_MS &&
      unset.size === 0 &&
      open.every((field) => field.isInDrops || !isSuspect(field));
    try {
      if (!isDone()) yield* this.try({ edits: NO_EDITS, changes: [] });
      for (const field of own) {
        const changes = isDone() || !this.isRead(field) ? [] : mixer.urnOf(field).changes;
        for (const [at, change] of changes.filter(({ sort }) => BRANCHING.has(sort)).entries()) {
          if (isDone() || (isSlow() && (at > 10 || change.sort === 'near constant'))) break;
          if (!mixer.isBarred(change)) yield* this.try(mixer.alone(change));
        }
      }
      let fields = { unread: 0, read: mixed };
      for (const round of roundsFor(mixer.candidates, rounds)) {
        if (isDone() || isSlow()) break;
        if (fields.unread !== this.unread.size) {
          fields = { unread: this.unread.size, read: mixed.filter((each) => this.isRead(each)) };
        }
        const mix = mixer.draw(fields.read, round, isSuspect);
        if (mix.changes.length > 0) yield* this.try(mix);
      }
      return true;
    } catch (error) {
      if (!(error instanceof Hang)) throw error;
      if (mixer.sparesNumbers) return false;
      mixer.sparesNumbers = true;
      return yield* this.run(own, mixed, rounds);
    }
  }

  private *try(mix: Mix): Steps<void> {
    const { search, scenario, mixer } = this;
    const { runner } = search;
    // A field that was given a format for this mix is parsed in it.
    for (const field of this.unread) if (mix.edits.has(field.path)) this.noteRead(field);
    const watch = (this.watch ??= watchOn([...this.unread], this.noteRead));
    const call = yield* runner.call(scenario.source, mix.edits, { watch });
    if ('error' in call) return yield* mixer.findRefused(mix);

    const flat = flatten(call.returned, runner.results);
    const { size } = this.resultKeys;
    for (const key of flat?.keys ?? []) this.resultKeys.add(key);
    if (!flat || this.unset.size > 0 || this.resultKeys.size > size) {
      yield* this.look(mix, call.returned);
    }
    if (this.hasReadMore) return yield* this.startFrom(mix);

    const flips = this.read.flatMap((field) => mixer.flipOf(field, mix));
    // No getter sees `'key' in row`, so what is unread is left out on top of the first few mixes.
    if (mix.round?.density === 0) flips.push(...this.absencesOfUnread());
    if (flips.length === 0) return;
    if (!this.isNoisy) {
      const again = yield* runner.call(scenario.source, withChanges(mix.edits, flips));
      if ('error' in again) yield* mixer.findRefused({ ...mix, changes: flips });
      else if (areEqual(flat, flatten(again.returned, runner.results))) return;
    }
    const shown = yield* this.tryOnTop(mix, flips);
    this.isNoisy = shown.length === 0 && scenario.noise.isAny;
    if (shown.length > 0) yield* this.startFrom(mix, shown);
  }

  private absencesOfUnread(): Change[] {
    const optional = [...this.unread].filter(({ isOptional, isUnread }) => isOptional && !isUnread);
    return optional.flatMap((field) =>
      this.mixer.urnOf(field).changes.filter(({ sort }) => sort === 'left out'),
    );
  }

  /** Takes note of what the result sets and leaks, and finds the fields that a newly set property follows. */
  private *look(mix: Mix, returned: unknown): Steps<void> {
    const { search, scenario, mixer, tellsFlow } = this;
    const result = capture(returned, search.runner.results, scenario.result);
    const isOwnKey = (key: string): boolean => tellsFlow && !mixer.candidates.mayHaveAdded(key);
    const cleared = search.log.history.addGuessed(result, scenario.result, isOwnKey);
    for (const path of cleared) this.unset.delete(path);
    if (cleared.length === 0 || !tellsFlow) return;
    const flips = this.judged
      .filter(({ children, path }) => children.size === 0 || mix.edits.has(path))
      .flatMap((field) => mixer.flipOf(field, { ...mix, round: undefined }));
    yield* this.tryOnTop(mix, flips, cleared);
    this.hasReadMore = true;
  }

  /**
   * A mix has shown something new, so each suspect gets each of its candidates on top of it.
   * @param shown Changes that have just had an effect. A suspect may count only once they are made.
   */
  private *startFrom(mix: Mix, shown: readonly Change[] = []): Steps<void> {
    this.hasReadMore = false;
    const starts = [
      mix,
      ...shown.map((change) => ({ ...mix, edits: withChanges(mix.edits, [change]) })),
    ];
    for (const start of starts) {
      for (let rank = -1; ; rank++) {
        this.read = this.open.filter((field) => this.isRead(field));
        const changes = this.read.flatMap((field) => {
          if (rank < 0) return this.mixer.flipOf(field, start);
          return (
            this.mixer.urnOf(field).changes.filter(({ sort }) => sort !== 'constant')[rank] ?? []
          );
        });
        if (changes.length === 0 && rank >= 0) break;
        for (const change of yield* this.tryOnTop(
          start,
          changes.filter((each) => !this.mixer.isBarred(each)),
        )) {
          starts.push({ ...start, edits: withChanges(start.edits, [change]) });
        }
      }
    }
  }

  /** @param paths The only places of the result that are of interest, if not all are. */
  private *tryOnTop(
    { edits }: Mix,
    changes: readonly Change[],
    paths?: readonly Path[],
  ): Steps<Change[]> {
    // A container that goes would hide what its fields do, so those come first.
    const ordered = changes.toSorted(
      (a, b) => Number(a.field.children.size > 0) - Number(b.field.children.size > 0),
    );
    const shown = yield* tryOnTop(this.search, this.scenario, edits, ordered, ({ path }) =>
      paths ? paths.some((each) => path.isWithin(each)) : true,
    );
    for (const { field } of shown) {
      const elements = [...field.children.values()].filter(
        (each) => isPlainElement(each) && !each.isInDrops,
      );
      for (const path of [...field.path.lineage, ...elements.map((each) => each.path)]) {
        this.suspects.delete(path);
      }
    }
    return shown;
  }
}
