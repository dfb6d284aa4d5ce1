import { answerTo, callAt, unplaced } from '../compiler/ask';
import { factsFor } from '../compiler/find-row';
import { problemOf } from '../compiler/problems';
import {
  type Call,
  type Callee,
  type LaterReading,
  MENTIONS_CALLEE,
  type Reading,
  TYPESCRIPT_FILE,
} from '../compiler/protocol';
import { attempt } from '../errors/attempt';
import { Misuse } from '../errors/misuse';
import { type Site, fileAt } from '../errors/stack';
import type { UserFunction } from '../paths/function-text';
import { globalState } from '../runtime/global-state';
import { now, readFileSync } from '../runtime/node';
import { importAhead } from '../runtime/modules';
import type { Home } from '../schema/type-facts';
import { scopes } from '../scope/context';
import { refuseInBrowser } from './needs-node';
import { project } from './project';

/** Half of the usual limit of a test. */
const LONG_MS = 2500;

/** The limit of the hook that reads ahead, which is the longest that a timer can be set for. */
export const READ_AHEAD_LIMIT_MS = 2 ** 31 - 1;

const testFile = globalState('test file', () => ({
  /** Whether it would have had its types read ahead, had it mentioned the call. */
  lacksMention: false,
  /** The places of the calls that have been made so far. */
  made: new Set<string>(),
}));

const placeOf = (file: string, { from }: Call): string => `${file}:${from.join(':')}`;

/** The call that was made at a site, with its types. */
export function typesAt(callee: Callee, site: Site | undefined): Call {
  refuseInBrowser(callee);
  if (!site) throw unplaced(callee, 'the stack has no frame in a file of the project');
  const { file, line, column } = site;
  const start = now();
  const call = callAt(callee, { file, tsconfig: project().options.tsconfig }, [line, column]);
  testFile().made.add(placeOf(file, call));

  const elapsed = now() - start;
  const addTime = scopes().runner?.addTime;
  if (addTime) addTime(elapsed);
  else if (elapsed > LONG_MS && testFile().lacksMention) {
    console.warn(
      `${callee} took ${(elapsed / 1000).toFixed(1)} s to read the project's types. If a test timed out ` +
        `for that, mention ${callee} in its file, even in a comment: types are then read before its tests start.`,
    );
  }
  return call;
}

/** What the compiler knows of a call about a mapper. */
export interface MapperTypes extends Pick<Call, 'clues' | 'optionTexts'> {
  readonly parameter: Reading | undefined;
  readonly result: Reading | undefined;
  readonly later?: readonly LaterReading[];
  /** Gives what a module of the project exports. Only the rows of `mappersIn` have it. */
  readonly classAt?: (home: Home) => unknown;
}

/** A type that cannot be read is an error only if it turns out to be needed. JavaScript has none. */
export function mapperTypesAt(
  callee: Callee,
  site: Site | undefined,
  mapper: UserFunction,
): MapperTypes | undefined {
  if (site && !TYPESCRIPT_FILE.test(site.file)) return undefined;
  try {
    const call = typesAt(callee, site);
    const { readings, clues } = factsFor(mapper, call);
    const [parameter, result, ...later] = readings;
    return {
      parameter,
      result,
      later: later as LaterReading[],
      clues,
      optionTexts: call.optionTexts,
    };
  } catch (error) {
    if (!(error instanceof Misuse)) throw error;
    return { parameter: problemOf(error), result: problemOf(error) };
  }
}

/**
 * If a test file mentions a call whose types are read, gives a hook that has them read. Run before
 * the tests, that counts against none of their limits. What goes wrong is left for the call to report.
 */
export function readAhead(testPath: string | undefined): (() => Promise<void>) | undefined {
  if (!testPath || !TYPESCRIPT_FILE.test(testPath)) return undefined;
  const file = fileAt(testPath);
  const state = testFile();
  state.made.clear();
  state.lacksMention = !MENTIONS_CALLEE.test(attempt(() => readFileSync(file, 'utf8')) ?? '');
  if (state.lacksMention) return undefined;
  return () => {
    const answer = attempt(() => answerTo({ file, tsconfig: project().options.tsconfig }));
    // A call of `mappersIn` inside a test cannot wait for its classes.
    const readings = (answer?.calls ?? [])
      .filter((call) => !state.made.has(placeOf(file, call)))
      .flatMap(({ members = [] }) => members.flatMap(({ signatures }) => signatures))
      .flatMap((signature) => signature.readings);
    return importAhead(modulesIn(readings, file));
  };
}

/** The modules that export the classes in these types. To load the calling file again would declare its tests twice. */
export function modulesIn(readings: readonly Reading[], caller: string): string[] {
  const files = readings.flatMap((each) => ('schema' in each ? (each.modules ?? []) : []));
  return [...new Set(files)].filter((file) => file !== caller);
}
