import fc from 'fast-check';
import { filled, gapsOf } from 'jest-dto-matchers';
import { z } from 'zod';
import { failureOf } from '../__tests__/support/failure';

/** Each takes its source fields' types, and gives a result's type and how to make it. */
const WIRES = {
  copy: [[z.string()], z.string(), (a) => a],
  optional: [[z.string().optional()], z.string().optional(), (a) => a],
  nullable: [[z.number().nullable()], z.number().nullable(), (a) => a],
  flag: [[z.boolean().optional()], z.boolean().optional(), (a) => a],
  negated: [[z.boolean()], z.boolean(), (a) => !a],
  joined: [[z.string(), z.string().nullish()], z.string(), (a, b) => (b ? `${a} ${b}` : a)],
  fallback: [[z.string().optional(), z.string()], z.string(), (a, b) => a ?? b],
  either: [[z.boolean(), z.boolean()], z.boolean(), (a, b) => a || b],
  parsed: [[z.string()], z.number(), (a) => Number(a)],
  rounded: [[z.int()], z.number(), (a) => Math.round(a / 100)],
  product: [[z.number(), z.number()], z.number(), (a, b) => a * b],
  initial: [[z.string()], z.string(), (a) => a.charAt(0).toUpperCase()],
  day: [[z.date().nullable()], z.string().nullable(), (a) => a && a.toISOString().slice(0, 10)],
  dated: [[z.string()], z.date(), (a) => new Date(a)],
  seconds: [[z.number()], z.date(), (a) => new Date(a * 1000)],
  tested: [[z.enum(['a', 'b', 'c'])], z.boolean(), (a) => a === 'c'],
  listed: [
    [z.array(z.object({ n: z.number() }))],
    z.array(z.string()),
    (a) => a.map(({ n }) => `#${n}`),
  ],
};

const wireNamed = (name) => WIRES[name] ?? SUBTLE[name];

const wire = fc.record({
  name: fc.constantFrom(...Object.keys(WIRES)),
  isRenamed: fc.boolean(),
  from: fc.constantFrom('', 'inner'),
  to: fc.constantFrom('', 'nested'),
});
const wires = fc.array(wire, { minLength: 1, maxLength: 8 });

function nest(entries, wrap) {
  const at = (group) =>
    Object.fromEntries(entries.filter(([each]) => each === group).map(([, ...entry]) => entry));
  const groups = entries.map(([group]) => group).filter(Boolean);
  return wrap({
    ...at(''),
    ...Object.fromEntries(groups.map((group) => [group, wrap(at(group))])),
  });
}

/** @param damage Given one wire's value, with its source, and returns what to put in its place. */
function caseOf(list, damaged = 0, damage?) {
  const keyOf = (index, position) => `field_${index}${position ? '_b' : ''}`;
  const resultKey = (index) => (list[index].isRenamed ? `result${index}` : `field${index}`);
  const Source = nest(
    list.flatMap(({ name, from }, index) =>
      wireNamed(name)[0].map((type, position) => [from, keyOf(index, position), type]),
    ),
    z.object,
  );
  const schema = nest(
    list.map(({ name, to }, index) => [to, resultKey(index), wireNamed(name)[1]]),
    z.object,
  );
  const mapper = (source) => {
    const values = list.map(({ name, from }, index) => {
      const [types, , make] = wireNamed(name);
      return make(
        ...types.map((_, position) => (from ? source[from] : source)[keyOf(index, position)]),
      );
    });
    const entries = list.map(({ to }, index) => [to, resultKey(index), values[index]]);
    return nest(damage ? damage(entries, at) : entries, (object) => object);
  };
  const at = damaged % list.length;
  const { name, from, to } = list[at];
  const within = (holder, key) => (holder ? `${holder}.${key}` : key);
  // Where the damaged wire starts and ends.
  const place = {
    fields: wireNamed(name)[0].map((_, position) => within(from, keyOf(at, position))),
    property: within(to, resultKey(at)),
    beside: (key) => within(to, key),
  };
  return { mapper, options: { from: filled(Source), schema }, place };
}

const replacing = (make) => (entries, at) =>
  entries.with(at, entries[at].with(2, make(entries, at)));
const FAULTS = {
  removed: (entries, at) => entries.toSpliced(at, 1),
  constant: replacing(() => 'constant'),
  random: replacing(() => Math.random()),
  unawaited: replacing((entries, at) => Promise.resolve(entries[at][2])),
  'lost text': replacing((entries, at) => `${entries[at][2]} ${entries[at][3]}`),
  leak: (entries, at) => [...entries, [entries[at][0], 'leak', 'secret']],
};

const RUNS = { seed: 20_261_220, numRuns: 300 };

test.each([false, true])('a sound mapper passes, with thorough: %p', (thorough) => {
  const passes = (list) => {
    const { mapper, options } = caseOf(list);
    expect(mapper).toMapEveryField({ ...options, thorough });
  };
  fc.assert(fc.property(wires, passes), RUNS);
});

/** A container in which all is lost is reported in place of what it holds. */
const isOrHolds = (found, path) => ['', path].includes(found) || path.startsWith(`${found}.`);
const standsFor = (paths) =>
  expect.toSatisfy(
    (found) =>
      paths.every((path) => found.some((each) => isOrHolds(each, path))) &&
      found.every((each) => paths.some((path) => isOrHolds(each, path))),
  );

test('one with a fault has the findings that were planted, and no others', () => {
  const EXPECTED = {
    removed: ({ fields, property }) => ({
      dropped: standsFor(fields),
      'never set': standsFor([property]),
    }),
    constant: ({ fields }) => ({ dropped: standsFor(fields) }),
    random: ({ fields }) => ({ dropped: standsFor(fields) }),
    unawaited: ({ fields, property }) => ({ dropped: standsFor(fields), 'never set': [property] }),
    'lost text': ({ property }) => ({ 'never set': [property] }),
    leak: ({ beside }) => ({ undeclared: [beside('leak')] }),
  };
  const isFound = (list, at, fault) => {
    const { mapper, options, place } = caseOf(list, at, FAULTS[fault]);
    expect(gapsOf(mapper, options)).toEqual(EXPECTED[fault](place));
  };
  fc.assert(fc.property(wires, fc.nat(), fc.constantFrom(...Object.keys(FAULTS)), isFound), RUNS);
});

test("one that takes its neighbour's value drops its own, and is crossed if the names show that", () => {
  const takesNext = replacing((entries, at) => entries[at + 1][2]);
  const isFound = (before, own, next) => {
    const list = [...before, own, { ...next, from: own.from }];
    const { mapper, options, place } = caseOf(list, before.length, takesNext);
    // A flag may well have the name of a list, as in `following: followedBy.some(…)`.
    const isFlagForList = own.name === 'listed' && /^(flag|negated|tested)$/.test(next.name);
    const isCrossed = !own.isRenamed && WIRES[next.name][0].length === 1 && !isFlagForList;
    expect(gapsOf(mapper, options)).toEqual({
      dropped: standsFor(place.fields),
      ...(isCrossed && { crossed: [place.property] }),
    });
  };
  fc.assert(fc.property(wires, wire, wire, isFound), RUNS);
});

test('one that takes a value from another object, or from past its last field, drops its own', () => {
  const takesNext = replacing((entries, at) => entries[at + 1]?.[2]);
  const isFound = (before, own, next) => {
    const after = next ? [{ ...next, from: own.from ? '' : 'inner' }] : [];
    const { mapper, options, place } = caseOf([...before, own, ...after], before.length, takesNext);
    expect(gapsOf(mapper, options)).toMatchObject({
      dropped: standsFor(place.fields),
      ...(!next && { 'never set': standsFor([place.property]) }),
    });
  };
  fc.assert(fc.property(wires, wire, fc.option(wire), isFound), RUNS);
});

/** Each is a wire with a fault that only `thorough` sees. */
const SUBTLE = {
  replaced: [[z.number()], z.number(), (a) => a || 3],
  asserted: [[z.string().optional()], z.string(), (a) => a],
  tabled: [[z.enum(['a', 'b', 'c'])], z.string(), (a) => ({ a: 'A', b: 'B' })[a]],
  first: [[z.array(z.string())], z.string(), (a) => a[0].trim()],
  cut: [[z.array(z.string())], z.array(z.string()), (a) => a.slice(0, 1)],
  ratio: [[z.number(), z.number()], z.number(), (a, b) => a / b],
  serialised: [[z.date()], z.date(), (a) => a.toJSON()],
  emptied: [[z.array(z.string())], z.array(z.string()), (a) => a.splice(0)],
};

test('one with a subtle fault passes, but has that one finding with thorough', () => {
  const EXPECTED = {
    replaced: ({ property }) => ({ replaces: [property] }),
    asserted: ({ property }) => ({ 'wrong type': [property] }),
    tabled: ({ property }) => ({ 'wrong type': [property] }),
    first: ({ fields }) => ({ 'breaks on': fields }),
    cut: ({ property }) => ({ 'ignores elements': [`${property}[*]`] }),
    ratio: ({ fields }) => ({ 'breaks on': [fields[1]] }),
    serialised: ({ property }) => ({ 'wrong type': [property] }),
    emptied: ({ fields }) => ({ 'changes its source': fields }),
  };
  const isFound = (list, at, name) => {
    const { mapper, options, place } = caseOf(
      list.with(at % list.length, { ...list[0], name }),
      at,
    );
    expect(mapper).toMapEveryField(options);
    expect(gapsOf(mapper, { ...options, thorough: true })).toEqual(EXPECTED[name](place));
  };
  fc.assert(fc.property(wires, fc.nat(), fc.constantFrom(...Object.keys(SUBTLE)), isFound), RUNS);
});

describe('a mapper that can be inverted', () => {
  const same = (a) => a;
  const INVERSES = {
    copy: same,
    optional: same,
    nullable: same,
    flag: same,
    negated: (a) => !a,
    seconds: (a) => a / 1000,
    listed: (a) => a.map((text) => ({ n: Number(text.slice(1)) })),
  };
  const invertible = fc.array(
    fc
      .tuple(wire, fc.constantFrom(...Object.keys(INVERSES)))
      .map(([each, name]) => ({ ...each, name })),
    { minLength: 1, maxLength: 8 },
  );
  const backOf = (list) => (result) =>
    nest(
      list.map(({ name, from, to }, index) => {
        const holder = to ? (result[to] ?? {}) : result;
        const value = list[index].isRenamed ? holder[`result${index}`] : holder[`field${index}`];
        return [from, `field_${index}`, INVERSES[name](value)];
      }),
      same,
    );

  test('makes a round trip', () => {
    const passes = (list) => {
      const { mapper, options } = caseOf(list);
      expect(mapper).toRoundTrip(backOf(list), { from: options.from });
    };
    fc.assert(fc.property(invertible, passes), RUNS);
  });

  test('does not with a fault, and the report names that field alone', () => {
    // A property that leaks into the result does no harm on the way back.
    const faults = fc.constantFrom('removed', 'constant', 'random', 'unawaited', 'lost text');
    const isFound = (list, at, fault) => {
      const { mapper, options, place } = caseOf(list, at, FAULTS[fault]);
      const report = failureOf(() =>
        expect(mapper).toRoundTrip(backOf(list), { from: options.from }),
      );
      // The way back of a list throws, and a throw on the full source is at no path.
      const paths = list[at % list.length].name === 'listed' ? ['(the whole value)'] : place.fields;
      expect(report.match(/(?<=^\+ ).+?(?=:)/gm)).toEqual(paths);
    };
    fc.assert(fc.property(invertible, fc.nat(), faults, isFound), RUNS);
  });
});
