// The payloads are GitHub's own examples, as collected by Octokit (MIT licence).
import events from '@octokit/webhooks-examples';
import type { PushEvent } from '@octokit/webhooks-types';
import * as buggy from './buggy-mapper';
import * as mended from './mended-mapper';
import { PushDto } from './push-dto';

const pushes = events.find(({ name }) => name === 'push')?.examples as PushEvent[];
const withCommits = pushes.filter(({ commits }) => commits.length > 0);

describe.each([
  ['buggy', buggy.toPushDto],
  ['mended', mended.toPushDto],
])('the %s mapper', (_, toPushDto) => {
  test('sets what every push has', () => {
    expect(pushes.map(toPushDto)).toHavePropertiesSet([
      '[*].ref',
      '[*].pusher',
      '[*].repository.id',
    ]);
  });

  test('leaves nothing out', () => {
    expect(toPushDto(withCommits[0])).toHaveNoDefaults({ schema: PushDto, allow: ['false'] });
  });

  test('gives values that make sense', () => {
    expect(toPushDto(withCommits[0])).toSatisfy((push) => {
      expect(push.ref).toMatch(/^refs\//);
      expect(push.pusher).toBe('Codertocat');
      expect(push.repository.createdAt.getUTCFullYear()).toBe(2019);
    });
  });
});
