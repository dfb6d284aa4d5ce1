import type { ResultNode } from '../result/node';
import type { MapperCheck } from './check';

/** The result has a property that its type lacks. */
export const undeclared: MapperCheck<ResultNode> = {
  find: ({ history }) => [...history.undeclared.values()],
};
