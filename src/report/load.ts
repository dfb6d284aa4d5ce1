import { defer } from '../runtime/defer';

export const reports = defer('./report.js') as () => typeof import('./index');
