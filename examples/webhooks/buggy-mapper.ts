import type { Push, PushDto } from './push-dto';

/** It compiles under `strict`, and has five bugs. */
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
    // The spread brings along whatever else a commit has.
    commits: commits.map(({ id, ...rest }) => ({ ...rest, sha: id, at: new Date(rest.timestamp) })),
  };
}
