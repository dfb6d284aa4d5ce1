import type { ProjectOptions } from '../../types/options';
import { RULE_OPTIONS, isList, readOptions } from '../arguments/options';
import { allowancesOf, patternsOf, project } from '../arguments/project';
import { guarded } from '../report/throw';
import { path } from '../runtime/node';

/**
 * Sets options for the whole project, and returns a function that restores the earlier ones.
 * Options that it is not given stay as they are.
 *
 * @example
 * configure({ allow: ['false'], except: ['**.deletedAt'] });
 */
export function configure(options: ProjectOptions<string>): () => void {
  return guarded('configure(options)', configure, () => {
    const given = readOptions(options, [
      ...RULE_OPTIONS,
      'except',
      'make',
      'thorough',
      'tsconfig',
      'unwrap',
    ]);
    const { allow, except, make, tsconfig } = given;
    patternsOf(except ?? [], allowancesOf(allow));

    const state = project();
    const earlier = state.options;
    // Copies, so that a later change to the caller's lists changes nothing here.
    const paths = allowancesOf(allow).map(([at, kinds]) => [at, [...kinds]] as const);
    state.options = {
      ...earlier,
      ...given,
      ...(allow && { allow: isList(allow) ? [...allow] : Object.fromEntries(paths) }),
      ...(tsconfig && { tsconfig: path.resolve(tsconfig) }),
      ...(make && { make: { ...make } }),
      ...(except && { except: [...except] }),
    };
    return () => {
      state.options = earlier;
    };
  });
}
