// A whole module in one test. The snapshot holds what each mapper leaves out, for a reviewer to read.
import { gapsOf, mappersIn } from 'jest-dto-matchers';
import * as mappers from './summaries';

test.each(mappersIn(mappers))('the gaps of %s', async (_, mapper) => {
  expect(await gapsOf(mapper)).toMatchSnapshot();
});
