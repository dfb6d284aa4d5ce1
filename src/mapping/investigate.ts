import { comparedLiteralsOf } from '../paths/function-text';
import type { Evidence } from './evidence';
import type { Steps } from './search/run';
import { Log } from './search/log';
import { type Comparer, type Mapper, Outdated, Runner } from './search/runner';
import { type Mode, Search } from './search/search';
import { type Crash, takeSteps } from './search/steps';
import type { SetUp } from './set-up';
import { refuseUnmatched } from './skipped';
import { TooManyFields } from './source/relations';

/** Searches a mapper, and starts again each time that it reads a relation which was one field until then. */
export function* investigate(
  mapper: Mapper,
  setUp: SetUp,
  mode: Mode,
  compare: Comparer,
): Steps<Evidence | Crash> {
  const { sources, values, results, types, first } = setUp;
  let known: ReturnType<Search['constants']> | undefined;
  const constants: Search['constants'] = () =>
    (known ??= [...(types?.constants ?? []), ...comparedLiteralsOf(mapper)]);
  for (;;) {
    sources.standIns.forget();
    const runner = new Runner(mapper, sources, results, mode === 'plain' ? undefined : compare);
    const log = new Log(results, mode === 'thorough');
    try {
      const source = sources.sourceOf(values);
      if (sources.relations.isEndless(source.fields) && sources.relations.fillLess()) continue;
      const found = yield* takeSteps(new Search(mode, runner, log, constants), source, setUp);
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
