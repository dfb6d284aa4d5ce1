// The payloads and their types are GitHub's own, as collected by Octokit (MIT licence).
import events from '@octokit/webhooks-examples';
import type { PushEvent } from '@octokit/webhooks-types';
import { schemaOf } from 'jest-dto-matchers';
import * as buggy from './buggy-mapper';
import * as mended from './mended-mapper';
import type { PushDto } from './push-dto';

const pushes = events.find(({ name }) => name === 'push')?.examples as PushEvent[];
const [push] = pushes.filter(({ commits }) => commits.length > 0);

describe.each([
  ['buggy', buggy.toPushDto, buggy.toLogLine],
  ['mended', mended.toPushDto, mended.toLogLine],
])('the %s mapper', (_, toPushDto, toLogLine) => {
  test('maps every field', () => {
    expect(toPushDto).toMapEveryField({ thorough: true });
  });

  test('logs what can be read again', () => {
    expect(toLogLine).toRoundTrip(JSON.parse);
  });

  test('leaves nothing out of a real push', () => {
    const schema = schemaOf<PushDto>();
    expect(toPushDto(push)).toHaveNoDefaults({ schema, disguised: true, allow: ['false'] });
  });

  test('gives values that make sense', () => {
    expect(toPushDto(push)).toSatisfy(({ ref, compareUrl, repository }) => {
      expect(ref).toMatch(/^refs\//);
      expect(compareUrl).toBe(push.compare);
      expect(repository.title).toBe('Codertocat/Hello-World');
    });
  });
});
