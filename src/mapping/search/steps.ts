import type { Constant } from '../../compiler/protocol';
import { comparedLiteralsOf } from '../../paths/function-text';
import { suspectsIn } from '../checks/dropped';
import { neverSet } from '../checks/never-set';
import type { Evidence } from '../evidence';
import { ensureNoObstacle } from '../obstacles';
import type { SetUp } from '../set-up';
import { refuseUnmatched } from '../skipped';
import { TooManyFields } from '../source/relations';
import type { Source } from '../source/sources';
import { tryEachElement } from './elements';
import { FirstChanges } from './first-changes';
import { tryFurtherValues } from './further-values';
import { Log } from './log';
import { tryMixes, tryOptionalParameters } from './mixes';
import { tryNamesakes } from './namesakes';
import type { Crash, Steps } from './run';
import { type Comparer, Outdated, Runner } from './runner';
import { type Doubts, type Mode, Search } from './search';
import { tryZeroesTogether } from './zeroes';

/** A step is given what is known so far, and makes more runs only where that leaves a doubt. */
type Step = (search: Search, evidence: Evidence, doubts: Doubts) => Steps;

/** What comes after the first changes, in order. */
const PLAIN: readonly Step[] = [tryFurtherValues, tryMixes, tryNamesakes, tryOptionalParameters];
const STEPS: Readonly<Record<Mode, readonly Step[]>> = {
  plain: PLAIN,
  thorough: [...PLAIN, tryZeroesTogether, tryEachElement],
  'round trip': [],
};

type Outcome = Steps<Evidence | Crash>;

/** Takes the steps, and starts again each time that the mapper reads a relation which was one field until then. */
export function* investigate(setUp: SetUp, mode: Mode, compare: Comparer): Outcome {
  const { mapper, sources, values, results, types } = setUp;
  const compiled = types?.constants ?? [];
  let own: Constant[] | undefined;
  const constants = (): Constant[] => compiled.concat((own ??= comparedLiteralsOf(mapper)));
  for (;;) {
    sources.standIns.forget();
    const runner = new Runner(mapper, sources, results, mode === 'plain' ? undefined : compare);
    const search = new Search(mode, runner, new Log(results, mode === 'thorough'), constants);
    try {
      const source = sources.sourceOf(values);
      if (sources.relations.isEndless(source.fields) && sources.relations.fillLess()) continue;
      return yield* takeSteps(search, source, setUp);
    } catch (error) {
      const mayShrink = error instanceof TooManyFields && sources.relations.fillLess();
      if (!mayShrink && !(error instanceof Outdated)) throw error;
    }
  }
}

function* takeSteps(search: Search, source: Source, setUp: SetUp): Outcome {
  const { runner, log, mode } = search;
  const full = yield* new FirstChanges(search).make(source);
  ensureNoObstacle(setUp, source, !full.result);
  if (!full.result) return { error: full.error, root: source.root };

  let evidence = log.evidence();
  let doubts: Doubts | undefined;
  for (const step of STEPS[mode]) {
    doubts ??= { suspects: suspectsIn(evidence), unset: neverSet(evidence).map((it) => it.path) };
    const { calls } = runner;
    yield* step(search, evidence, doubts);
    if (runner.calls === calls) continue;
    // A clock may have ticked during those runs, which must not pass for an effect.
    for (const scenario of log.scenarios) yield* search.learnNoise(scenario);
    ensureNoObstacle(setUp, source, false);
    [evidence, doubts] = [log.evidence(), undefined];
  }
  const [{ drops, skip }] = runner.sources.parameters;
  refuseUnmatched('drops', drops.unused, evidence.fields);
  refuseUnmatched('skip', skip.unused, evidence.fields);
  return evidence;
}
