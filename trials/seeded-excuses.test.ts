import fc from 'fast-check';
import { filled, gapsOf } from 'jest-dto-matchers';
import { optionsIn, verdictOf } from '../__tests__/support/mappers';
import { faultyMappers } from '../__tests__/support/random-mappers';
import { ask } from '../__tests__/support/types';

describe('for random faulty mappers, the printed options', () => {
  const printedFor = ({ mapper, source, schema, options }) => {
    try {
      expect(mapper).toMapEveryField({ ...options, from: filled(source), schema });
    } catch ({ message }) {
      return optionsIn(message);
    }
  };

  test('make the check pass', () => {
    let pasted = 0;
    const passes = (each) => {
      const printed = printedFor(each);
      fc.pre(printed !== undefined);
      const { options, source, schema } = each;
      const parsed = new Function('options', 'filled', 'source', 'schema', `return ${printed}`)(
        options,
        filled,
        source,
        schema,
      );
      expect(each.mapper).toMapEveryField(parsed);
      pasted++;
    };
    fc.assert(fc.property(faultyMappers, passes), { seed: 20_261_221, numRuns: 150 });
    expect(pasted).toBe(150);
  });

  test('compile', () => {
    const calls = fc.sample(faultyMappers, { seed: 20_261_221, numRuns: 60 }).flatMap((each) => {
      const printed = printedFor(each)?.replace('...options, from: filled(source), schema, ', '');
      return printed ? `expect(null! as ${each.type}).toMapEveryField(${printed});` : [];
    });
    expect(calls.length).toBeGreaterThan(36);
    const text = `import { expect } from 'runner';\n${calls.join('\n')}`;
    expect(ask({ runner: 'jest-globals', files: [], text }).errors).toEqual([]);
  });
});

test('gapsOf is empty for them exactly when the matcher passes', () => {
  const verdicts = new Set();
  const agrees = ({ mapper, source, schema, options }, thorough) => {
    const all = { ...options, from: filled(source), schema, thorough };
    const passes = verdictOf(() => expect(mapper).toMapEveryField(all)).length === 0;
    verdicts.add(passes);
    return passes === (Object.keys(gapsOf(mapper, all)).length === 0);
  };
  const small = faultyMappers.filter(({ source }) => Object.keys(source.properties).length < 4);
  fc.assert(fc.property(small, fc.boolean(), agrees), { seed: 20_261_224, numRuns: 80 });
  expect(verdicts.size).toBe(2);
});
