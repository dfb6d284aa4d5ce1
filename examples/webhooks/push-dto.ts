import { z } from 'zod';

export const PushDto = z.object({
  ref: z.string(),
  pusher: z.string(),
  forced: z.boolean(),
  compareUrl: z.string().optional(),
  repository: z.object({ id: z.number(), name: z.string(), createdAt: z.date() }),
  commits: z.array(z.object({ sha: z.string(), author: z.string(), at: z.date() })),
});

export type PushDto = z.infer<typeof PushDto>;
