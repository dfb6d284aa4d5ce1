require('jest-dto-matchers/setup');
const { race, record } = require('./measure');

const nest = (levels, wrap) => Array(levels).fill().reduce(wrap, { id: 1 });

class Endless {
  id = 0;
  get next() {
    return new Endless();
  }
}

test('hard graphs', () => {
  const chain = nest(100_000, (next) => ({ id: 1, next }));
  const diamond = nest(60, (next) => ({ left: next, right: next }));
  const clique = Array.from({ length: 300 }, () => ({ id: 1 }));
  for (const node of clique) node.peers = [...clique];

  const tasks = {
    'A chain 100,000 deep': () => expect(chain).toHaveNoDefaults(),
    'A diamond of 60 levels': () => expect(diamond).toHaveNoDefaults(),
    '300 objects that all refer to each other': () => expect(clique).toHaveNoDefaults(),
    'Refusing an endless getter': () =>
      expect(() => expect(new Endless()).toHaveNoDefaults()).toThrow('limit'),
  };
  record('graphs', race(tasks, { rounds: 3, warmUp: 0 }));
});
