// What an API sends for a push. The leaky one has a wrong sha, no date, and the author's email.
import events from '@octokit/webhooks-examples';
import type { Commit, PushEvent } from '@octokit/webhooks-types';
import { schemaOf } from 'jest-dto-matchers';

interface Entry {
  sha: string;
  at: Date;
  link?: string;
}

const pushes = events.find(({ name }) => name === 'push')?.examples as PushEvent[];
const commits = pushes.flatMap((push) => push.commits);

const toEntry = ({ id, timestamp }: Commit): Entry => ({ sha: id, at: new Date(timestamp) });
const toLeakyEntry = ({ id, author }: Commit) => ({ sha: id.length, author });

describe.each([
  ['The leaky response', toLeakyEntry],
  ['The sound response', toEntry],
])('%s', (_, toJson) => {
  const body = JSON.parse(JSON.stringify(commits.map((commit) => toJson(commit))));

  test('has the declared shape', () => {
    expect(body).toHaveShape(schemaOf<Entry[]>(), { json: true });
  });

  test('holds no email address', () => {
    expect(body).toHavePropertiesUnset(['**.email']);
  });

  test('lists the first commit', () => {
    expect(body).toAnySatisfy((entry) => expect(entry).toHaveProperty('sha', commits[0].id));
  });
});
