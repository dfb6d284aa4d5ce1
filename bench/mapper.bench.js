require('jest-dto-matchers/setup');
const events = require('@octokit/webhooks-examples');
const { definitions } = require('@octokit/webhooks-schemas');
const { filled } = require('jest-dto-matchers');
const { race, record } = require('./measure');

const camel = (key) => key.replace(/_(.)/g, (_, letter) => letter.toUpperCase());

function toCamelCase(value) {
  if (Array.isArray(value)) return value.map(toCamelCase);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [camel(key), toCamelCase(each)]),
  );
}

/** The paths to its leaves, with all elements of a list as one. */
function leavesOf(value, path = '') {
  if (typeof value !== 'object' || value === null || Object.keys(value).length === 0) return [path];
  return Object.entries(value).flatMap(([key, each]) =>
    leavesOf(each, `${path}.${Array.isArray(value) ? '*' : key}`),
  );
}

test("a mapper of GitHub's push event", () => {
  const payload = events
    .find(({ name }) => name === 'push')
    .examples.find(({ commits }) => commits.length > 0);
  // With its schema behind it, each optional field and each branch is tried too.
  const from = filled({ $ref: '#/definitions/push$event', definitions }, payload);
  const long = filled(
    { $ref: '#/definitions/push$event', definitions },
    { ...payload, commits: Array(100).fill(payload.commits[0]) },
  );
  const check = (source, mapper) =>
    expect(mapper).toMapEveryField({ from: source, allow: ['null', 'empty'] });
  const callsFor = (source) => {
    let calls = 0;
    check(source, (each) => (calls++, toCamelCase(each)));
    return calls;
  };

  const [longCalls, calls] = [callsFor(long), callsFor(from)];
  const times = race({ ours: () => check(from, toCamelCase) }, { rounds: 5, warmUp: 1 });
  record('mapper', { ...times, calls, longCalls, fields: new Set(leavesOf(from)).size });
});
