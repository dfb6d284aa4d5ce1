import { defer } from '../runtime/defer';

export const deferred = defer('./deferred.js') as () => typeof import('./index');
