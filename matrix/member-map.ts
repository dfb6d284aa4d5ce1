import { Member } from './member.js';

export class MemberMap {
  // With a plain object, or with a second copy of the class, the label would never be set.
  static toDto = (member: Member) => ({ label: member instanceof Member ? member.label : '' });
  static toId = (row: { id: number; note: string }) => ({ id: row.id });
}
