import type { Note, Push, PushDto } from './push-dto';

/** It compiles under `strict`, and has six bugs. */
export function toPushDto({ ref, deleted, repository, commits }: Push): PushDto {
  return {
    ref,
    deleted,
    forced: deleted, // Copied from the line above.
    // `compareUrl` is optional, so nothing complains that it is never assigned.
    repository: {
      title: `${repository.full_name}: ${repository.description}`, // That may be null.
      openIssues: repository.open_issues_count || undefined, // None is a count, too.
    },
    // `reverse` changes the caller's list, and the spread brings along whatever else a commit has.
    commits: commits
      .reverse()
      .map(({ id, ...rest }) => ({ ...rest, sha: id, at: new Date(rest.timestamp) })),
  };
}

/** It breaks on a quote in a commit's message. */
export const toLogLine = ({ id, message }: Note): string => `{"id":"${id}","message":"${message}"}`;
