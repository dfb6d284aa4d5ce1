import { type Doubts, doubtsIn } from '../doubts';
import type { Evidence } from '../evidence';
import { ensureNoObstacle } from '../obstacles';
import type { SetUp } from '../set-up';
import { refuseUnmatched } from '../skipped';
import { TooManyFields } from '../source/relations';
import type { Source } from '../source/sources';
import { tryEachElement } from './elements';
import { FirstChanges } from './first-changes';
import { tryFurtherValues, tryNamedDays } from './further-values';
import { Log } from './log';
import { tryMixes, tryNamesakes, tryOptionalParameters } from './mixes/steps';
import { Repeats } from './repeats';
import type { Crash, Steps } from './run';
import { type Comparer, Outdated, Runner } from './runner';
import { type Mode, Search } from './search';
import { tryZeroesTogether } from './zeroes';

/** A step is given what is known so far, and makes more runs only where that leaves a doubt. */
type Step = (search: Search, evidence: Evidence, doubts: Doubts) => Steps;

function* measureReach({ reach, runner, log }: Search, evidence: Evidence, doubts: Doubts): Steps {
  if (doubts.suspects.length + doubts.unset.length + doubts.crossings.length === 0) return;
  for (const scenario of log.scenarios) yield* reach.measure(runner, scenario, evidence);
}

/** What comes after the first changes, in order. */
const PLAIN: readonly Step[] = [
  measureReach,
  tryNamedDays,
  tryFurtherValues,
  tryMixes,
  tryNamesakes,
  tryOptionalParameters,
];
const STEPS: Readonly<Record<Mode, readonly Step[]>> = {
  plain: PLAIN,
  thorough: [...PLAIN, tryZeroesTogether, tryEachElement],
  'round trip': [],
  'exact round trip': [],
};

type Outcome = Steps<Evidence | Crash>;

/** Takes the steps, and starts again each time that the mapper reads a relation which was one field until then. */
export function* investigate(setUp: SetUp, mode: Mode, compare: Comparer): Outcome {
  const { mapper, sources, values, results } = setUp;
  for (;;) {
    sources.standIns.forget();
    const runner = new Runner(mapper, sources, results, mode === 'plain' ? undefined : compare);
    const search = new Search(mode, runner, new Log(results, mode === 'thorough'));
    try {
      // This is asked before the source is made too, since to fill all that was read may take seconds.
      if (sources.relations.isEndless([]) && sources.relations.fillLess()) continue;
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

  const repeats = new Repeats(search);
  if (STEPS[mode].length > 0) yield* repeats.confirmNewEffects();
  let evidence = log.evidence();
  let doubts: Doubts | undefined;
  for (const step of STEPS[mode]) {
    const { calls } = runner;
    yield* step(search, evidence, (doubts ??= doubtsIn(evidence)));
    if (runner.calls === calls) continue;
    yield* repeats.confirmNewEffects();
    // A clock may have ticked during those runs, which must not pass for an effect.
    for (const scenario of log.scenarios) yield* search.learnNoise(scenario);
    ensureNoObstacle(setUp, source, false);
    evidence = log.evidence();
    doubts = undefined;
  }
  const [{ drops, skip }] = runner.sources.parameters;
  refuseUnmatched('drops', drops.unused, evidence.fields);
  refuseUnmatched('skip', skip.unused, evidence.fields);
  return evidence;
}
