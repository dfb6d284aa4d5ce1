import { comparedLiteralsOf } from '../paths/function-text';
import type { Evidence } from './evidence';
import { ensureNoObstacle } from './obstacles';
import type { Steps } from './search/drive';
import { Log } from './search/log';
import { type Comparer, type Mapper, Outdated, Runner } from './search/runner';
import type { Search } from './search/search';
import { type Crash, takeSteps } from './search/steps';
import type { SetUp } from './set-up';
import { refuseUnmatched } from './skipped';
import { TooManyFields } from './source/layout';

/** Searches a mapper, and starts again each time that it reads a relation which was one field until then. */
export function* investigate(
  mapper: Mapper,
  setUp: SetUp,
  mode: Search['mode'],
  compare: Comparer,
): Steps<Evidence | Crash> {
  const { sources, values, results, types, first } = setUp;
  let known: ReturnType<Search['constants']> | undefined;
  const constants: Search['constants'] = () =>
    (known ??= [...(types?.constants ?? []), ...comparedLiteralsOf(mapper)]);
  for (;;) {
    sources.standIns.forget();
    const runner = new Runner(mapper, sources, results, mode === 'plain' ? undefined : compare);
    const log = new Log(results, runner.noise, mode === 'thorough');
    try {
      const source = sources.sourceOf(values);
      if (sources.relations.isEndless(source.fields) && sources.relations.fillLess()) continue;
      const ensureCanGoOn = ensureNoObstacle.bind(null, setUp, source);
      const found = yield* takeSteps({ mode, runner, log, constants }, source, ensureCanGoOn);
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
