// Not tried beside jest-extended, whose types let any name on `expect` compile.
import { expect } from 'runner';

// @ts-expect-error it is no asymmetric matcher
expect.toMapEveryField();
// @ts-expect-error nor is this
expect.toRoundTrip();
