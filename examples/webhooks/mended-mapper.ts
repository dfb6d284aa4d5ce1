import type { PushEvent } from '@octokit/webhooks-types';
import type { PushDto } from './push-dto';

export function toPushDto({
  ref,
  pusher,
  forced,
  compare,
  repository,
  commits,
}: PushEvent): PushDto {
  const created = repository.created_at;
  return {
    ref,
    pusher: pusher.name,
    forced,
    compareUrl: compare,
    repository: {
      id: repository.id,
      name: repository.full_name,
      createdAt: new Date(typeof created === 'number' ? created * 1000 : created),
    },
    commits: commits.map(({ id, author, timestamp }) => ({
      sha: id,
      author: author.name,
      at: new Date(timestamp),
    })),
  };
}
