import fc from 'fast-check';
import { findDefaults } from 'jest-dto-matchers';
import { failureOf, pathsOf } from '../support/failure';

fc.configureGlobal({ seed: 20_261_220, numRuns: 300 });

const DEFAULTS = [undefined, null, false, 0, 0n, NaN, '', ' '];
const setLeaf = fc.constantFrom(1, -1n, true, 'x', '0');
const anyLeaf = fc.oneof(setLeaf, fc.constantFrom(...DEFAULTS));
const key = fc.oneof(
  fc.constantFrom('a', 'b', 'a.b', 'a[0]', '*', '**', '', '0', '"', '\\', '__proto__', 'toString'),
  fc.string({ unit: 'binary', maxLength: 3 }),
);

function trees(leaf, minLength) {
  return fc.letrec((tie) => {
    const size = { minLength, maxLength: 4 };
    const entries = fc.array(fc.tuple(key, tie('value')), size);
    return {
      root: fc.oneof(
        entries.map(Object.fromEntries),
        entries.map((pairs) => new Map(pairs)),
        fc.array(tie('value'), size),
        fc.array(tie('value'), size).map((members) => new Set(members)),
      ),
      value: fc.oneof({ maxDepth: 4 }, leaf, tie('root')),
    };
  }).root;
}

const isContainer = (value) => typeof value === 'object' && value !== null;
const childrenOf = (value) => (value.values ? [...value.values()] : Object.values(value));

/** Plain recursion with a set of the objects seen. */
function naive(value, seen = new Set()) {
  if (!isContainer(value)) return DEFAULTS.includes(value) ? [value] : [];
  if ((value.length ?? value.size) === 0) return [value];
  if (seen.has(value)) return [];
  seen.add(value);
  return childrenOf(value).flatMap((child) => naive(child, seen));
}

const valuesOf = (root, options?) => findDefaults(root, options).map(({ value }) => value);

test('the walk agrees with a naive one on trees', () => {
  fc.assert(
    fc.property(trees(anyLeaf, 0), (tree) => {
      expect(valuesOf({ tree })).toEqual(naive({ tree }));
    }),
  );
});

const graphs = fc
  .array(fc.array(fc.nat(), { maxLength: 5 }), { minLength: 1, maxLength: 60, size: 'max' })
  .map((targets) => {
    const nodes = targets.map(() => ({}));
    nodes.forEach((node, id) => {
      for (const target of targets[id]) node[`to${target}`] = nodes[target % nodes.length];
      node.mark = Object.assign([], { id });
    });
    return nodes[0];
  });
const idsOf = (marks) => marks.map(({ id }) => id);

test('the walk agrees with a naive one on graphs with cycles and shared nodes', () => {
  fc.assert(
    fc.property(graphs, (root) => {
      expect(idsOf(valuesOf(root))).toEqual(idsOf(naive(root)));
    }),
  );
});

test('depth reaches all that a breadth-first search does', () => {
  fc.assert(
    fc.property(graphs, fc.integer({ min: 1, max: 40 }), (root, depth) => {
      let reached = [root];
      for (let level = 0; level < depth; level++) {
        reached = [...new Set([root, ...reached.flatMap(Object.values)])].filter(isContainer);
      }
      const marks = reached.filter(Array.isArray);
      expect(idsOf(valuesOf(root, { depth })).sort()).toEqual(idsOf(marks).sort());
    }),
  );
});

test('a planted default is always found, and nothing else', () => {
  const plant = (value, seed, [turn, ...turns]) => {
    if (!isContainer(value)) return seed;
    const entries = value.entries ? [...value.entries()] : Object.entries(value);
    const entry = entries[turn % entries.length];
    entry[1] = plant(entry[1], seed, [...turns, turn]);
    if (value.add || Array.isArray(value)) {
      return value.constructor === Set
        ? new Set(entries.map(([, each]) => each))
        : entries.map(([, each]) => each);
    }
    return value.get ? new Map(entries) : Object.fromEntries(entries);
  };
  const turns = fc.array(fc.nat(), { minLength: 1 });
  fc.assert(
    fc.property(trees(setLeaf, 1), fc.constantFrom(...DEFAULTS), turns, (tree, seed, way) => {
      expect(tree).toHaveNoDefaults();
      expect(valuesOf(plant(tree, seed, way))).toEqual([seed]);
    }),
  );
});

test('every printed path leads back to its value, and excepts it alone', () => {
  fc.assert(
    fc.property(trees(anyLeaf, 1), (tree) => {
      const paths = pathsOf(tree);
      for (const { path, value } of findDefaults(tree)) {
        const isDefault = jest.fn();
        expect(tree).not.toHavePropertiesSet([path], { isDefault });
        expect(isDefault.mock.calls.map(([found]) => found)).toEqual([value]);
        expect(pathsOf(tree, { except: [path] })).toEqual(paths.filter((other) => other !== path));
      }
    }),
  );
});

test('any string is a path, or gets an error that says where it is not', () => {
  const pieces = fc.constantFrom('a', '.', '[', ']', '"', '\\', '*', '0', '["a"]', '[0]', '\n');
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: pieces }), fc.string({ unit: 'binary' })), (text) => {
      expect(failureOf(() => expect({}).toHavePropertiesSet([text]))).toMatch(
        /1 of 1 property is not set|is malformed: expected .+ at character \d+|has \*\*|nothing to check/,
      );
    }),
  );
});
