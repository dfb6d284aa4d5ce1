import type { ProjectOptions } from '../../types/options';
import { readOptions } from '../arguments/options';
import { project } from '../arguments/project';
import { parsePath } from '../paths/parse';
import { guarded } from './errors';

/**
 * Sets options for the whole project, and returns a function that restores the earlier ones.
 * Options that it is not given stay as they are.
 *
 * @example
 * configure({ allow: ['false'], except: ['**.deletedAt'] });
 */
export function configure(options: ProjectOptions): () => void {
  return guarded('configure(options)', configure, () => {
    const given = readOptions(options, ['allow', 'except', 'isDefault']);
    for (const path of given.except ?? []) parsePath(path);

    const state = project();
    const earlier = state.options;
    const { allow = [], except = [], isDefault } = { ...earlier, ...given };
    state.options = { allow: [...allow], except: [...except], isDefault };
    return () => {
      state.options = earlier;
    };
  });
}
