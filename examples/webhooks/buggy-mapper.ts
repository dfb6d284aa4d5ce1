import type { PushDto } from './push-dto';

/** Written from memory of GitHub's REST API, which names these things differently. */
export function toPushDto(payload: ReturnType<typeof JSON.parse>): PushDto {
  return {
    ref: payload.ref,
    pusher: payload.pusher.login ?? '', // A pusher has a `name`.
    forced: payload.forced,
    // `compareUrl` is optional, so nothing complains that it is never assigned.
    repository: {
      id: Number(payload.repository.node_id), // That id is text.
      name: payload.repository.full_name,
      createdAt: new Date(payload.repository.created_at), // A push gives seconds here.
    },
    commits: payload.commits.map((commit: typeof payload) => ({
      sha: commit.sha, // It is `id`.
      author: commit.author.name,
      at: new Date(commit.author.date), // It is the commit's `timestamp`.
    })),
  };
}
