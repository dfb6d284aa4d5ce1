import type { Options } from '../arguments/options';
import { isThorough } from '../arguments/project';
import { type Findings, findingsOf } from './checks/index';
import { sourceInspector } from './checks/thorough/changes-its-source';
import type { Crash } from './runs/effect';
import type { Mapper } from './runs/runner';
import type { Runs } from './runs/runs';
import type { Steps } from './runs/steps';
import { describeWiring } from './runs/wiring';
import { type MapperCall, setUp } from './set-up';
import { study } from './study';

/** What `toMapEveryField` has found, and from what. */
export interface Study {
  readonly findings: Findings;
  readonly runs: Runs;
  readonly options: Options;
}

/** For `toMapEveryField`. */
export function* checkMapper(mapper: Mapper, { options, types }: MapperCall): Steps<Study | Crash> {
  const thorough = isThorough(options);
  const inspectorFor = thorough ? sourceInspector : undefined;
  const runs = yield* study(
    setUp(mapper, { options, types, needsResultType: true, inspectorFor }),
    thorough,
  );
  return 'error' in runs ? runs : { findings: findingsOf(runs, options), runs, options };
}

/** For `mappingOf`, which `thorough` does not change. */
export function* describeMapper(
  mapper: Mapper,
  call: MapperCall,
): Steps<{ wires: Record<string, string[]> } | Crash> {
  const runs = yield* study(setUp(mapper, { ...call, needsResultType: false }), false);
  return 'error' in runs ? runs : { wires: describeWiring(runs) };
}
