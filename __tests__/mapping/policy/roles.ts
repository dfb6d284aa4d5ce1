export const ROLES = { ADMIN: 'admin', GUEST: 'guest' };

const isOwner = (role: string) => role === 'owner';
export const Policy = { isOwner };

export enum Level {
  Low = 10,
  High,
}
