import type { Commit, Committer, Label } from '@octokit/webhooks-types';

export const toAuthor = ({ name, username }: Committer) => ({ handle: username ?? name });

export const toBadge = (label: Label, baseUrl: string) => ({
  text: label.name,
  href: `${baseUrl}/labels/${label.id}`,
  isBlocking: !label.default && label.color === 'b60205',
});

export const toChange = (commit: Commit): { sha: string; files: number; link?: string } => ({
  sha: commit.id,
  files: commit.added.length + commit.modified.length,
});
