import type ts from 'typescript';
import type { Program } from '../apis/compiler';
import { isInLibrary } from './annotations';
import { isOfPlatform } from './wrappers';

/**
 * The base classes of ORMs, each by two members that mark it. What they declare is the library's
 * bookkeeping, which `values/libraries/` does not read either.
 */
const BASE_CLASS_MARKS = [
  ['$locals', '$isDefault'], // Mongoose
  ['$isSingleNested', 'ownerDocument'],
  ['isNewRecord', 'dataValues'], // Sequelize
  ['_model', 'addHook'],
];

/** `__brand`, `_userIdBrand`, `__flavor` and the like. */
const BRAND = /^_\w*(?:brand|flavou?r|opaque|nominal|phantom)(?:ed)?_*$/i;

/** An object's schema has its `data`. `hidden` is `private` or `protected`. */
export type MemberSort = 'data' | 'hidden' | 'none';

export function sortOfMember(
  program: Program,
  symbol: ts.Symbol,
  siblings: readonly ts.Symbol[],
): MemberSort {
  const { SymbolFlags, SyntaxKind: Kind } = program.enums;
  const declarations = program.declarationsOf(symbol) as readonly ts.PropertyDeclaration[];
  // A symbol as a key, or a `#private` name.
  if (/^__[@#]/.test(String(symbol.escapedName))) return 'none';
  if (symbol.flags & SymbolFlags.Method) return 'none';
  const isWriteOnly =
    declarations.length > 0 && declarations.every(({ kind }: ts.Node) => kind === Kind.SetAccessor);
  if (isWriteOnly || isBrand(program, symbol) || isBookkeeping(program, symbol, siblings)) {
    return 'none';
  }
  return declarations[0] && !isPublic(program, declarations[0]) ? 'hidden' : 'data';
}

export function isPublic({ enums: { SyntaxKind: Kind } }: Program, declaration: ts.Node): boolean {
  return !(declaration as ts.PropertyDeclaration).modifiers?.some(
    ({ kind }) => kind === Kind.PrivateKeyword || kind === Kind.ProtectedKeyword,
  );
}

/** A member that no value has. `_brand: string` may be a car's, so with one underscore the type decides. */
function isBrand({ checker, enums }: Program, symbol: ts.Symbol): boolean {
  const { StringLiteral, BooleanLiteral, UniqueESSymbol } = enums.TypeFlags;
  const { flags } = checker.getNonNullableType(checker.getTypeOfSymbol(symbol));
  if (flags & UniqueESSymbol) return /brand|^_/i.test(symbol.name);
  return (
    BRAND.test(symbol.name) &&
    (symbol.name.startsWith('__') || (flags & (StringLiteral | BooleanLiteral)) !== 0)
  );
}

export function isBookkeeping(
  program: Program,
  symbol: ts.Symbol,
  siblings: readonly ts.Symbol[],
): boolean {
  const declarations = program.declarationsOf(symbol);
  if (!declarations.every(isInLibrary)) return false;
  // Mongoose adds its version key apart. A document's id is data, unless the schema has turned it off.
  if (symbol.name === '__v') return siblings.some(({ name }) => name === '$locals');
  const isOfBaseClass = ({ parent }: ts.Declaration): boolean => {
    const { members = [] } = parent as Partial<ts.ClassDeclaration>;
    const has = (mark: string): boolean =>
      members.some(({ name }) => (name as ts.Identifier | undefined)?.text === mark);
    return (
      parent.kind === program.enums.SyntaxKind.ClassDeclaration &&
      BASE_CLASS_MARKS.some((marks) => marks.every(has))
    );
  };
  if (declarations.length === 0 || !declarations.every(isOfBaseClass)) return false;
  return (
    symbol.name !== '_id' ||
    (program.checker.getTypeOfSymbol(symbol).flags & program.enums.TypeFlags.Unknown) !== 0
  );
}

/** Whether a type is a function, a class, or `Function` itself, which has no signature. */
export function isFunction(program: Program, type: ts.Type): boolean {
  const { checker, enums } = program;
  const { Call, Construct } = enums.SignatureKind;
  if ([Call, Construct].some((kind) => checker.getSignaturesOfType(type, kind).length > 0)) {
    return true;
  }
  // Every object type has the members of `Object`, but only a function has these of its own.
  return ['apply', 'bind'].every((name) =>
    isOfPlatform(program, checker.getPropertyOfType(type, name)),
  );
}
