import type { Commit, Committer, Label } from '@octokit/webhooks-types';

export const toAuthor = ({ name, username }: Committer) => ({ handle: username ?? name });

export const BLOCKING_COLOUR = 'b60205';

export class LabelMap {
  private readonly baseUrl = 'https://example.com';

  toBadge(label: Label) {
    return {
      text: label.name,
      href: `${this.baseUrl}/labels/${label.id}`,
      isBlocking: !label.default && label.color === BLOCKING_COLOUR,
    };
  }
}

export const toChange = (commit: Commit): { sha: string; files: number; link?: string } => ({
  sha: commit.id,
  files: commit.added.length + commit.modified.length,
});
