import { findDefaults } from 'jest-dto-matchers';
import { failureOf, findingsOf, misuseOf, pathsOf } from '../support/failure';

function nest(levels, leaf, wrap) {
  let value = leaf;
  for (let level = 0; level < levels; level++) value = wrap(value);
  return value;
}

const OPTIONS = [
  undefined,
  { except: ['**.absent', 'next.absent'] },
  { depth: 200_000 },
  { schema: { additionalProperties: { $ref: '#' }, properties: { id: {} } } },
].map((options) => [options]);

describe.each(OPTIONS)('with the options %j', (options) => {
  test('a chain 100,000 deep is walked to its end', () => {
    const chain = nest(100_000, { id: 0 }, (next) => ({ id: 1, next }));
    expect(pathsOf(chain, options)).toEqual([`${'next.'.repeat(100_000)}id`]);
  });

  test.each([20, 60])('a diamond of %d levels is reported once', (levels) => {
    const diamond = nest(levels, { id: 0 }, (next) => ({ id: 1, left: next, right: next }));
    expect(pathsOf(diamond, options)).toEqual([`${'left.'.repeat(levels)}id`]);
  });

  test.each([25, 300])(
    '%d objects that all refer to each other are reported once each',
    (length) => {
      const nodes = Array.from({ length }, () => ({ id: 0 }));
      for (const node of nodes) Object.assign(node, nodes);
      expect(findDefaults(nodes[0], options)).toHaveLength(length);
    },
  );
});

test('a default at each level of a deep chain gives a short report', () => {
  const chain = nest(100_000, { id: 0 }, (next) => ({ next, id: 0 }));
  const message = failureOf(() => expect(chain).toHaveNoDefaults({ except: ['absent'] }));
  expect(message).toContain('… and 99951 more findings');
  expect(message.length).toBeLessThan(20_000);
});

test('the path to the end of a deep chain can be pasted back', () => {
  const chain = nest(100_000, { id: 0 }, (next) => ({ next }));
  const paths = pathsOf(chain);
  expect(findingsOf(() => expect(chain).toHavePropertiesSet(paths))).toEqual([
    expect.stringMatching(/^\+ next\.next.*….*next\.id: 0$/),
  ]);
  expect(pathsOf(chain, { except: paths })).toEqual([]);
});

describe('the limit of 2,000,000 objects', () => {
  test('is exact, and counts the root', () => {
    const rows = Array.from({ length: 1_999_999 }, () => ({}));
    expect(rows).toHaveNoDefaults();
    rows.push({});
    expect(failureOf(() => findDefaults(rows))).toContain(
      'limit of 2,000,000 objects at [1999999].',
    );
  });

  test('counts a shared object once', () => {
    expect(Array(2_000_001).fill({ id: 1 })).toHaveNoDefaults();
  });

  test('stops at the holes of a vast array', () => {
    expect(misuseOf({ rows: Array(2 ** 32 - 1) }, (it) => it.toHaveNoDefaults())).toContain(
      'limit of 2,000,000 objects at rows[1999998].',
    );
  });

  test('lets a long chain pass that a getter makes, if it ends', () => {
    const link = (left) => ({
      get next() {
        return left > 0 ? [link(left - 1)] : null;
      },
    });
    expect(pathsOf(link(20_000))).toEqual([`${'next[0].'.repeat(20_000)}next`]);
  });

  test('does not take a long ring for an endless chain', () => {
    const last = { id: 1 };
    last.next = nest(5000, last, (next) => ({ next }));
    expect(last).toHaveNoDefaults();
  });

  test('is not met if an endless getter is left out', () => {
    class Endless {
      id = 1;
      get next() {
        return new Endless();
      }
    }
    expect(new Endless()).toHaveNoDefaults({ except: ['next'] });
    expect(new Endless()).toHaveNoDefaults({ depth: 100 });
  });
});

test('a big object that many rows share is read once', () => {
  let reads = 0;
  const settings = Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`k${index}`, 1]));
  Object.defineProperty(settings, 'counted', { get: () => ++reads, enumerable: true });
  expect(Array.from({ length: 50 }, () => ({ settings }))).toHaveNoDefaults();
  expect(reads).toBe(1);
});
