import type ts from 'typescript';
import { isNumberLike, singleSortOf } from '../../../values/single-values';
import type { Program } from '../apis/compiler';

/** A type that is one value or a collection, and is not read property by property. */
export type Wrapper =
  | {
      readonly is: 'single';
      readonly name: string;
      readonly element?: ts.Type | undefined;
      readonly serialisedType?: string | undefined;
    }
  | { readonly is: 'list'; readonly name: string; readonly element: ts.Type }
  | { readonly is: 'map'; readonly name: string; readonly key: ts.Type; readonly element: ts.Type };

const PLATFORM_PACKAGE = /\/node_modules\/(?:@types\/node|undici-types|bun-types)\//;

/** The names for which `filled` would make one of the platform's values, and those of JSON's types. */
const RESERVED =
  /^(?:Date|URL|Buffer|\w+Array|(?:Readonly)?(?:Map|Set)|object|array|string|number|integer|bigint|boolean|null)$/;

export function isOfPlatform(program: Program, symbol: ts.Symbol | undefined): boolean {
  return program
    .declarationsOf(symbol)
    .map((each) => each.getSourceFile())
    .some((file) => PLATFORM_PACKAGE.test(file.fileName) || program.isDefaultLibrary(file));
}

/** The name of a class, an interface or an alias. A branded class goes by the class. */
export function nameOf(program: Program, type: ts.Type): string | undefined {
  const { SymbolFlags, TypeFlags } = program.enums;
  const symbol = type.getSymbol();
  const own =
    symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface)
      ? symbol
      : program.aliasOf(type);
  const members = type.flags & TypeFlags.Intersection ? program.membersOf(type) : [];
  return own?.name ?? members.map((member) => nameOf(program, member)).find(Boolean);
}

/** Tells a type by what it can do, with the rules that `values/` has for an instance. */
export function wrapperOf(
  program: Program,
  type: ts.Type,
  properties: readonly ts.Symbol[],
): Wrapper | undefined {
  const { checker, enums } = program;
  const { SignatureKind, SymbolFlags, TypeFlags } = enums;
  const members = new Map(properties.map((property) => [property.name, property]));
  const signatureOf = (symbol: ts.Symbol | undefined): ts.Signature | undefined =>
    symbol && checker.getSignaturesOfType(checker.getTypeOfSymbol(symbol), SignatureKind.Call)[0];
  const can = (...names: string[]): boolean =>
    names.every((name) => signatureOf(members.get(name)));
  const resultOf = (name: string): ts.Type | undefined => {
    const signature = signatureOf(members.get(name));
    return signature && checker.getReturnTypeOfSignature(signature);
  };

  const symbol = type.getSymbol();
  const isNamed = symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface);
  const written = nameOf(program, type) ?? 'object';
  const isImpostor =
    RESERVED.test(written) && !properties.some((each) => isOfPlatform(program, each));
  const name = isImpostor ? `custom ${written}` : written;
  // Plain data may have a key such as `_bsontype` too, but has no methods.
  const has = (member: string): boolean => members.has(member) && properties.some(signatureOf);
  const sort = singleSortOf({ can, has });
  if (sort === 'date') return { is: 'single', name: 'Date' };

  const isPlatform = isNamed && isOfPlatform(program, symbol);
  if (can('has', 'entries', 'forEach') && (!isPlatform || /(?:Map|Set)$/.test(name))) {
    const visitor = signatureOf(signatureOf(members.get('forEach'))?.getParameters()[0]);
    const [element, key] =
      visitor?.getParameters().map((each) => checker.getTypeOfSymbol(each)) ?? [];
    if (element && key && can('get') && !can('indexOf') && !can('add')) {
      return { is: 'map', name, key, element };
    }
    if (element) return { is: 'list', name, element };
  }

  const json = resultOf('toJSON');
  const jsonFlags = json ? checker.getNonNullableType(json).flags : 0;
  const primitives = {
    string: TypeFlags.StringLike,
    number: TypeFlags.NumberLike,
    boolean: TypeFlags.BooleanLike,
  };
  const [serialisedType] = Object.entries(primitives).find(([, flags]) => jsonFlags & flags) ?? [];
  const isSingle = [
    sort,
    isNumberLike({ can, has }),
    // MikroORM's references and BSON's values, which `values/libraries/` reads at run time.
    can('isInitialized', 'load') || has('_bsontype'),
    serialisedType,
    isPlatform && (name === 'Error' || properties.some(({ flags }) => flags & SymbolFlags.Method)),
  ].some(Boolean);
  // A MikroORM collection is not entered, unless `make` has its class.
  const [, element] =
    (can('isInitialized', 'getItems') ? program.indexesOf(type)[0] : undefined) ?? [];
  return isSingle ? { is: 'single', name, element, serialisedType } : undefined;
}
