// What only `filled` and the mapper checks need. The build makes a file of its own of this.
export { makeFixture } from '../fixtures/fixture';
export { findingsOf } from '../mapping/checks/index';
export { drive } from '../mapping/runs/steps';
export { describeWiring } from '../mapping/runs/wiring';
export { setUp } from '../mapping/set-up';
export { study } from '../mapping/study';
export { reportCrash } from '../report/mapper/crash';
export { reportMapping } from '../report/mapper/mapping';
