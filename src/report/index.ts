// The reports, which a test that passes never needs. The build makes a file of its own of this.
export { reportProperties, reportValue, reportWalk } from './defaults';
export { reportAnyElement, reportElements } from './elements';
export { reportScope, stackHolderOf } from './failures';
export { summaryOf } from './gist';
export { reportMisuse } from './misuse';
export { printPredicate } from './predicate';
export { reportForbidden, reportShape } from './responses';
