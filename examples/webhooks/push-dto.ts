import type { Commit, PushEvent, Repository } from '@octokit/webhooks-types';

/** The part of GitHub's push event that this service cares for. */
export interface Push extends Pick<PushEvent, 'ref' | 'deleted' | 'forced' | 'compare'> {
  repository: Pick<Repository, 'full_name' | 'description' | 'open_issues_count'>;
  commits: Pick<Commit, 'id' | 'message' | 'timestamp'>[];
}

export interface PushDto {
  ref: string;
  deleted: boolean;
  forced: boolean;
  compareUrl?: string;
  repository: { title: string; openIssues?: number };
  commits: { sha: string; message: string; at: Date }[];
}

/** What the service logs of a commit, and later reads again. */
export type Note = Pick<Commit, 'id' | 'message'>;
