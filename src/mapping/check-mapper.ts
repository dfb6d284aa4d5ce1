import type { Options } from '../arguments/options';
import { isThorough } from '../arguments/project';
import { NothingToCheck } from '../errors/misuse';
import { FINDING_NAMES, type Findings, findingsIn } from './checks/index';
import type { Evidence } from './evidence';
import { investigate } from './investigate';
import type { Steps } from './search/drive';
import type { Crash } from './search/first-changes';
import type { Comparer, Mapper } from './search/runner';
import { type MapperCall, type SetUp, setUp } from './set-up';
import { skipTestOf } from './skipped';
import { mismatchesOf } from './source/compare';
import { describeWiring } from './wiring';

/** What `toMapEveryField` has found, and from what. */
export interface Study {
  readonly findings: Findings;
  readonly evidence: Evidence;
  readonly options: Options;
}

/** For `toMapEveryField`. */
export function* checkMapper(mapper: Mapper, call: MapperCall): Steps<Study | Crash> {
  const { options } = call;
  const start = setUp(call, true);
  const evidence = yield* isThorough(options)
    ? investigate(mapper, start, 'thorough', sourceComparer(start))
    : investigate(mapper, start, 'plain');
  if ('error' in evidence) return evidence;
  ensureChanged(evidence);
  return { findings: findingsIn(evidence, skipTestOf(options, evidence)), evidence, options };
}

type Description = Steps<{ data: Record<string, string[]> } | Crash>;

/** For `gapsOf`. Users store this, so it is sorted: the order of the search must not show. */
export function* describeGaps(mapper: Mapper, call: MapperCall): Description {
  const study = yield* checkMapper(mapper, call);
  if ('error' in study) return study;
  const entries = FINDING_NAMES.toSorted().map(
    (name) => [name, study.findings[name].map(({ path }) => path.text).sort()] as const,
  );
  return { data: Object.fromEntries(entries.filter(([, paths]) => paths.length > 0)) };
}

/** For `mappingOf`, which `thorough` does not change. */
export function* describeMapper(mapper: Mapper, call: MapperCall): Description {
  const evidence = yield* investigate(mapper, setUp(call, false), 'plain');
  if ('error' in evidence) return evidence;
  ensureChanged(evidence);
  return { data: describeWiring(evidence) };
}

/** Compares each argument, after the call, with what it was before. */
function sourceComparer({ sources, first }: SetUp): Comparer {
  const { reader } = sources.copier;
  const comparison = { reader, ignored: first.skip, isNullAbsence: false, trustsUnread: true };
  return ({ given }, untouched, root) => mismatchesOf(untouched, given, root, comparison);
}

function ensureChanged({ effects, fields }: Evidence): void {
  if (effects.length === 0 && !fields.some(({ isUnread }) => isUnread)) {
    throw new NothingToCheck('has a source with no field that can be changed');
  }
}
