import type { Constant } from '../compiler/protocol';
import { comparedLiteralsOf } from '../paths/function-text';
import type { Evidence } from './evidence';
import { ensureNoObstacle } from './obstacles';
import type { Steps } from './search/drive';
import type { Crash } from './search/first-changes';
import { Log } from './search/log';
import { type Comparer, type Mapper, Outdated, Runner } from './search/runner';
import type { Search } from './search/search';
import { takeSteps } from './search/steps';
import type { SetUp } from './set-up';
import { refuseUnmatched } from './skipped';
import { Candidates } from './source/candidates';
import { type Source, fieldsOf } from './source/field';
import { asValue } from './source/guesses';
import { TooManyFields } from './source/layout';

/** Searches a mapper, and starts again each time that it reads a relation which was one field until then. */
export function* investigate(
  mapper: Mapper,
  setUp: SetUp,
  mode: Search['mode'],
  compare?: Comparer,
): Steps<Evidence | Crash> {
  const { sources, values, results, types, first } = setUp;
  for (;;) {
    sources.relations.settle();
    sources.standIns.forget();
    const runner = new Runner(mapper, sources, results, compare);
    const search: Search = {
      mode,
      runner,
      log: new Log(results, mode === 'thorough'),
      candidatesIn: candidatesOf(
        () => [...(types?.constants ?? []).flatMap(asValue), ...comparedLiteralsOf(mapper)],
        setUp,
      ),
    };
    try {
      const source = sources.sourceOf(values);
      if (sources.relations.isOvergrown(fieldsOf(source)) && sources.relations.fillLess()) continue;
      const found = yield* takeSteps(search, source, () => {
        ensureNoObstacle(setUp, source, false);
      });
      if (runner.isOutdated) continue;
      if ('error' in found) ensureNoObstacle(setUp, source, true);
      if ('error' in found) return found;
      refuseUnmatched('drops', first.drops.unused, found.fields);
      refuseUnmatched('skip', first.skip.unused, found.fields);
      return found;
    } catch (error) {
      const mayShrink = error instanceof TooManyFields && sources.relations.fillLess();
      if (!mayShrink && !(error instanceof Outdated)) throw error;
    }
  }
}

/** A mapper with no suspect needs no candidates, so they are listed only when they are asked for. */
function candidatesOf(constants: () => Constant[], { sources }: SetUp): Search['candidatesIn'] {
  const known = new WeakMap<Source, Candidates>();
  return (source) => {
    const candidates = known.get(source) ?? new Candidates(source, constants(), sources.copier);
    known.set(source, candidates);
    return candidates;
  };
}
