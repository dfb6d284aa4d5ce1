import { expectSet } from 'jest-dto-matchers';
import { type User, maybeUser, order, typeOf, user } from './model';

typeOf(expectSet(maybeUser)).is<User>();
typeOf(expectSet(maybeUser, ['address.city']).address.city).is<string>();
typeOf(expectSet(user, ['note', 'address', 'address.city']).note).is<string>();
typeOf(expectSet(user, ['address']).address.city).is<string | undefined>();
typeOf(expectSet(user, ['address.*']).address.city).is<string>();
typeOf(expectSet(user, ['id']).note).is<string | undefined>();
typeOf(expectSet(maybeUser, [(u) => u.note]).id).is<number>();
typeOf(expectSet(user, ['lines[*].note']).lines.map((line) => line.note)).is<string[]>();
typeOf(expectSet(user, ['lines[0].note']).lines[0].note).is<string>();
typeOf(expectSet(order, ['pair[0].note']).pair[0].note).is<string>();
typeOf(expectSet(order, ['parent.parent.name']).parent.parent.name).is<string>();
typeOf(expectSet(order, ['byCode.a.note']).byCode.a.note).is<string>();
typeOf(expectSet(order, ['address.city'], { allow: ['null'] }).address.city).is<string | null>();
typeOf(expectSet(order, ['address.city'], { allow: ['blank'] }).address.city).is<string>();
expectSet(user, ['address.city']) satisfies User;

// @ts-expect-error a typo
expectSet(user, ['address.ctiy']);
// @ts-expect-error a sibling is not narrowed
expectSet(order, ['address.city']).address.zip.trim();
// @ts-expect-error what is allowed is not narrowed away
expectSet(maybeUser, undefined, { allow: ['undefined'] }).greet();
