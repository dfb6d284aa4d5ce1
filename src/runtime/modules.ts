// Loads the project's modules as the running test does, so that a class is the very one that the
// mapper's code has. Where that takes `import`, it is done in a hook, and a check can still be sync.
import { attempt } from '../errors/attempt';
import { globalState } from './global-state';
import { hasVmModules, pathToFileURL } from './node';

/** The exports of each file, or `undefined` for one that could not be loaded. */
export type Modules = ReadonlyMap<string, unknown>;

/** What an entry tells of a runner whose modules are not those of `require`. */
export interface Importer {
  readonly importFile: (file: string) => Promise<unknown>;
  /** Has the hook run before the tests that are being declared. Returns `false` once tests are running. */
  readonly beforeTests: (hook: () => Promise<void>) => boolean;
}

const state = globalState('modules', () => ({
  importer: undefined as Importer | undefined,
  /** For a call inside a test, by when it is too late for a hook. */
  ahead: new Map<string, unknown>(),
}));

export function importWith(importer: Importer): void {
  state().importer = importer;
}

export const importNatively = (file: string): Promise<unknown> => import(pathToFileURL(file).href);

/** In these runners, `require` would give a second copy of a class. */
const needsImporter = (): boolean =>
  '__vitest_worker__' in globalThis || (hasVmModules && 'JEST_WORKER_ID' in process.env);

/** A file is absent from the result for as long as no attempt has been made to load it. */
export function loadModules(files: readonly string[]): Modules {
  const { importer, ahead } = state();
  const modules = new Map<string, unknown>();
  if (importer) {
    const isInTime = files.length === 0 || importer.beforeTests(() => importInto(modules, files));
    return isInTime ? modules : ahead;
  }
  for (const file of needsImporter() ? [] : files) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- this `require` is the runner's
    const load = (): unknown => require(file);
    modules.set(file, attempt(load));
  }
  return modules;
}

export function importAhead(files: readonly string[]): Promise<void> {
  return importInto(state().ahead, files);
}

async function importInto(modules: Map<string, unknown>, files: readonly string[]): Promise<void> {
  const { importer } = state();
  if (!importer) return;
  // One at a time, since modules that import each other load in one order only.
  for (const file of files) {
    modules.set(file, await importer.importFile(file).catch(() => undefined));
  }
}
