export { configure } from './functions/configure';
export { expectSet } from './functions/expect-set';
export { findDefaults } from './functions/find-defaults';
export { isDefault } from './functions/is-default';
export { softly } from './functions/softly';
export { strictly } from './functions/strictly';
export { matchers } from './matchers/index';

export type { Checklist } from '../types/checklist';
export type { DtoMatchers } from '../types/matchers';
export type { Finding, Kind, ProjectOptions, ValueOptions, WalkOptions } from '../types/options';
export type { Path } from '../types/paths';
