import type Crate from './domain';
import { type Divider, type Email, Note, type Sealed, Transfer, type User } from './domain';
import type { Transfer as Journey } from './other-domain';

export const toRef = (c: Crate) => ({ ref: c.props.serial });
export const toName = (user: User) => ({ name: user.fullName });
export const toRecord = (t: Transfer) => ({ payer_id: t.payerId.value, payee_id: t.payeeId.value });
export const toSwapped = (t: Transfer) => ({
  payer_id: t.payeeId.value,
  payee_id: t.payerId.value,
});
export const toBoth = (both: { money: Transfer; trip: Journey }) => ({
  payer: both.money instanceof Transfer ? both.money.payerId.value : '',
  route: both.trip.describe(),
});
export const toContact = (row: { to: Email; cc: Email }) => ({ to: row.to.toJSON() });
export const toGreeting = (row: { id: number }, viewer: User) => `${row.id} ${viewer.fullName}`;
export const toLabel = (sealed: Sealed) => ({ label: sealed.label });
export const toCode = (sealed: Sealed) => ({ code: sealed.reveal() });
export const toBlock = ({ block }: { block: Note | Divider }) =>
  block instanceof Note ? block.data().text : `${block.data().style} ${block.data().width}`;
