import type { Note, Push, PushDto } from './push-dto';

export function toPushDto({ ref, deleted, forced, compare, repository, commits }: Push): PushDto {
  return {
    ref,
    deleted,
    forced,
    compareUrl: compare,
    repository: {
      title: [repository.full_name, repository.description].filter(Boolean).join(': '),
      openIssues: repository.open_issues_count,
    },
    commits: commits.map(({ id, message, timestamp }) => ({
      sha: id,
      message,
      at: new Date(timestamp),
    })),
  };
}

export const toLogLine = ({ id, message }: Note): string => JSON.stringify({ id, message });
