import fc from 'fast-check';
import { filled } from 'jest-dto-matchers';
import { z } from 'zod';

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
function caseOf(list, damaged?, damage?) {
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
    return nest(damage ? damage(entries, damaged % list.length) : entries, (object) => object);
  };
  return { mapper, options: { from: filled(Source), schema } };
}

const replacing = (make) => (entries, at) =>
  entries.with(at, entries[at].with(2, make(entries, at)));
const FAULTS = [
  (entries, at) => entries.toSpliced(at, 1),
  (entries, at) => [...entries, [entries[at][0], 'leak', 'secret']],
  replacing(() => 'constant'),
  replacing(() => Math.random()),
  replacing((entries, at) => Promise.resolve(entries[at][2])),
  replacing((entries, at) => entries[at + 1]?.[2]),
  replacing((entries, at) => `${entries[at][2]} ${entries[at][3]}`),
];

const RUNS = { seed: 20_261_220, numRuns: 300 };

test.each([false, true])('a sound mapper passes, with thorough: %p', (thorough) => {
  const passes = (list) => {
    const { mapper, options } = caseOf(list);
    expect(mapper).toMapEveryField({ ...options, thorough });
  };
  fc.assert(fc.property(wires, passes), RUNS);
});

test('one with a fault fails', () => {
  const fails = (list, at, fault) => {
    const { mapper, options } = caseOf(list, at, fault);
    expect(mapper).not.toMapEveryField(options);
  };
  fc.assert(fc.property(wires, fc.nat(), fc.constantFrom(...FAULTS), fails), RUNS);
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

test('one with a subtle fault passes, but not with thorough', () => {
  const fails = (list, at, name) => {
    const { mapper, options } = caseOf(list.with(at % list.length, { ...list[0], name }));
    expect(mapper).toMapEveryField(options);
    expect(mapper).not.toMapEveryField({ ...options, thorough: true });
  };
  fc.assert(fc.property(wires, fc.nat(), fc.constantFrom(...Object.keys(SUBTLE)), fails), RUNS);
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
        const holder = to ? result[to] : result;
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

  test('does not with a fault', () => {
    // A property that leaks into the result does no harm on the way back, and a neighbour may be alike.
    const faults = fc.constantFrom(FAULTS[0], ...FAULTS.slice(2, 5), FAULTS[6]);
    const fails = (list, at, fault) => {
      const { mapper, options } = caseOf(list, at, fault);
      expect(mapper).not.toRoundTrip(backOf(list), { from: options.from });
    };
    fc.assert(fc.property(invertible, fc.nat(), faults, fails), RUNS);
  });
});
