import type { MapperCall } from '../arguments/mapper-call';
import type { Options } from '../arguments/options';
import { isThorough } from '../arguments/project';
import { NothingToCheck } from '../errors/misuse';
import { FINDING_NAMES, type Findings, type Located, findingsIn } from './checks/index';
import type { Evidence } from './evidence';
import type { Crash, Steps } from './search/run';
import type { Comparer } from './search/runner';
import { investigate } from './search/steps';
import { type SetUp, setUp } from './set-up';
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
export function* checkMapper(call: MapperCall): Steps<Study | Crash> {
  const { options } = call;
  const evidence = yield* evidenceOf(setUp(call, { needsResultType: true }), isThorough(options));
  if ('error' in evidence) return evidence;
  return { findings: findingsIn(evidence, skipTestOf(options, evidence)), evidence, options };
}

type Description = Steps<{ data: Record<string, string[]>; evidence: Evidence } | Crash>;

/** For `gapsOf`. Users store this, so it is sorted: the order of the search must not show. */
export function* describeGaps(call: MapperCall): Description {
  const study = yield* checkMapper(call);
  if ('error' in study) return study;
  const names = FINDING_NAMES.filter((name) => study.findings[name].length > 0).sort();
  const pathsOf = (all: readonly Located[]): string[] => all.map(({ path }) => path.text).sort();
  const data = Object.fromEntries(names.map((name) => [name, pathsOf(study.findings[name])]));
  return { data, evidence: study.evidence };
}

/** For `mappingOf`, which `thorough` does not change. */
export function* describeMapper(call: MapperCall): Description {
  const evidence = yield* evidenceOf(setUp(call, { needsResultType: false }), false);
  return 'error' in evidence ? evidence : { data: describeWiring(evidence), evidence };
}

function* evidenceOf(start: SetUp, isThorough: boolean): Steps<Evidence | Crash> {
  const { reader } = start.results;
  const [{ skip: ignored }] = start.sources.parameters;
  // A thorough check compares each argument, after the call, with what it was before.
  const compare: Comparer = ({ given, source: { root } }, untouched) =>
    mismatchesOf(untouched, given, { root, reader, ignored, isRoundTrip: false });
  const found = yield* investigate(start, isThorough ? 'thorough' : 'plain', compare);
  if ('error' in found || found.effects.length > 0) return found;
  if (found.fields.some(({ isUnread }) => isUnread)) return found;
  throw new NothingToCheck('has a source with no field that can be changed');
}
