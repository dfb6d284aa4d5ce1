// What only `filled` and the mapper checks need. The build makes a file of its own of this.
export { makeFixture } from '../fixtures/fixture';
export { listMappers } from '../holders/list-mappers';
export { checkMapper, describeGaps, describeMapper } from '../mapping/check-mapper';
export { checkRoundTrip } from '../mapping/round-trip';
export { drive } from '../mapping/search/drive';
export { reportCrash } from '../report/mapper/crash';
export { warnIfInterrupted } from '../report/mapper/interruption';
export { reportMapping } from '../report/mapper/mapping';
export { reportRoundTrip } from '../report/mapper/round-trip';
