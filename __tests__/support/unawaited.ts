import { labelsOf } from './failure';

/** The tests of `projects/unawaited.test.js`. Each runner adds the titles that only it runs. */
export function testUnawaited(run, ownTitles = []) {
  let failures;
  beforeAll(() => {
    failures = run();
  });

  test.each([
    ['sync', 'sync'],
    ['async', 'async'],
    ['closes during the next test', 'early'],
    ['concurrent and forgotten', 'forgotten'],
    ...ownTitles.map((title) => [title, title]),
  ])('fails "%s" with its own failure', (title, label) => {
    expect(labelsOf(failures[title])).toEqual([[label]]);
    expect(failures[title][0]).toContain('an await is missing');
  });

  test.each([
    'the next test',
    'nothing has failed yet',
    'under not',
    'concurrent and awaited',
    'concurrent and sound',
  ])('passes "%s"', (title) => expect(failures[title]).toEqual([]));

  test('and an asymmetric matcher says why it mismatched', () => {
    expect(failures.label).toEqual([expect.stringContaining('toHaveNoDefaults<id: 0>')]);
  });
}
