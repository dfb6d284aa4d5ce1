// What the core needs of the schema reader. The build makes a file of its own of this.
export { ensureDescribes, readDeclarations } from './read-schema';
export { checkShape } from './shape/check';
export { fromOpenApi } from './sources/openapi';
