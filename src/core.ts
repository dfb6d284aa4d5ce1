// What the entries are made of. The build bundles this one module, and they all share it.
export { configure } from './functions/configure';
export { expectSet } from './functions/expect-set';
export { filled } from './functions/filled';
export { findDefaults } from './functions/find-defaults';
export { gapsOf } from './functions/gaps-of';
export { isDefault } from './functions/is-default';
export { mappersIn } from './functions/mappers-in';
export { mappingOf } from './functions/mapping-of';
export { openApiSchema } from './functions/open-api-schema';
export { schemaOf } from './functions/schema-of';
export { softly } from './functions/softly';
export { strictly } from './functions/strictly';
export { matchers } from './matchers/index';

/** @internal */
export {
  catchUnawaitedInJest,
  catchUnawaitedInVitest,
  softenJestTests,
  softenVitestTests,
} from './functions/each-test';
/** @internal */
export { explainMismatches } from './matchers/labels';
/** @internal */
export { adaptToBun } from './scope/runners/bun';
/** @internal */
export { adaptToPlaywright } from './scope/runners/playwright';
/** @internal */
export { adaptToVitest } from './scope/runners/vitest';
/** @internal */
export { READ_AHEAD_LIMIT_MS, readAhead } from './arguments/call-types';
/** @internal */
export { importNatively, importWith } from './runtime/modules';
/** @internal */
export { hasVmModules } from './runtime/node';
