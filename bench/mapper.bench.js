require('jest-dto-matchers/setup');
const { filled } = require('jest-dto-matchers');
const { copyRow, flatSchema, payload, pushSchema, toCamelCase, toSnakeCase } = require('./mappers');
const { race, record } = require('./measure');

/** The paths to its leaves, with all elements of a list as one. */
function leavesOf(value, path = '') {
  if (typeof value !== 'object' || value === null || Object.keys(value).length === 0) return [path];
  return Object.entries(value).flatMap(([key, each]) =>
    leavesOf(each, `${path}.${Array.isArray(value) ? '*' : key}`),
  );
}

test("a mapper of GitHub's push event", () => {
  const from = filled(pushSchema, payload);
  const long = filled(pushSchema, { ...payload, commits: Array(100).fill(payload.commits[0]) });
  const check = (source, mapper) =>
    expect(mapper).toMapEveryField({ from: source, allow: ['null', 'empty'] });
  const callsFor = (source) => {
    let calls = 0;
    check(source, (each) => (calls++, toCamelCase(each)));
    return calls;
  };

  const longCalls = callsFor(long);
  const calls = callsFor(from);
  const times = race({ ours: () => check(from, toCamelCase) }, { rounds: 9, warmUp: 2 });
  record('mapper', { ...times, calls, longCalls, fields: new Set(leavesOf(from)).size });
});

test('thorough, and a round trip, beside a plain check', () => {
  const from = filled(pushSchema, payload);
  const options = { from, allow: ['null', 'empty'] };
  const times = race({
    plain: () => expect(toCamelCase).toMapEveryField(options),
    thorough: () => expect(toCamelCase).toMapEveryField({ ...options, thorough: true }),
    trip: () => expect(toCamelCase).toRoundTrip(toSnakeCase, { from }),
  });
  record('thorough', times);
});

test('ten times the fields', () => {
  const [few, many] = [200, 2000].map((size) => filled(flatSchema(size)));
  let calls = 0;
  expect((row) => (calls++, copyRow(row))).toMapEveryField({ from: many });
  const tasks = {
    few: () => expect(copyRow).toMapEveryField({ from: few }),
    many: () => expect(copyRow).toMapEveryField({ from: many }),
    // No check can take less than its calls of the mapper do.
    mapperAlone() {
      for (let call = 0; call < calls; call++) copyRow(many);
    },
  };
  record('fields', race(tasks, { rounds: 3, warmUp: 1 }));
});
