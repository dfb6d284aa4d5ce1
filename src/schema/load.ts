import { defer } from '../runtime/defer';

export const schemaReader = defer('./schema.js') as () => typeof import('./index');
