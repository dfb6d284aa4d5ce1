import type ts from 'typescript';
import type { Program } from './compiler';

/** What a type stands for, if the walk would not read its instances property by property. */
export type Special =
  | { readonly is: 'single'; readonly name: string }
  | { readonly is: 'list'; readonly name: string; readonly element: ts.Type }
  | { readonly is: 'map'; readonly name: string; readonly key: ts.Type; readonly element: ts.Type };

const PLATFORM_FILE = /\/(?:lib\.[\w.]+\.d\.ts$|@types\/node\/|undici-types\/|bun-types\/)/;

/** The rules of `values/`, for types. They too go by what a class can do. */
export function specialOf(
  program: Program,
  type: ts.Type,
  properties: readonly ts.Symbol[],
): Special | undefined {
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
  const name = (isNamed ? symbol : program.aliasOf(type))?.name ?? 'object';
  if (can('getTime', 'getTimezoneOffset')) return { is: 'single', name: 'Date' };

  const isPlatform =
    isNamed &&
    program
      .declarationsOf(symbol)
      .some((each) => PLATFORM_FILE.test(each.getSourceFile().fileName));
  if (can('has', 'entries', 'forEach') && (!isPlatform || /(?:Map|Set)$/.test(name))) {
    const visitor = signatureOf(signatureOf(members.get('forEach'))?.getParameters()[0]);
    const [element, key] =
      visitor?.getParameters().map((each) => checker.getTypeOfSymbol(each)) ?? [];
    if (element && key && can('get') && !can('indexOf') && !can('add')) {
      return { is: 'map', name, key, element };
    }
    if (element) return { is: 'list', name, element };
  }

  const primitive = TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BooleanLike;
  const json = resultOf('toJSON');
  const isSingle = [
    can('toDate', 'valueOf') || can('toJSDate', 'valueOf'),
    can('then') || can('pipe', 'on') || can('isInitialized', 'load'),
    can('toString') && (can('isZero') || can('toNumber')),
    members.has('BYTES_PER_ELEMENT') || members.has('_bsontype'),
    json && checker.getNonNullableType(json).flags & primitive,
    isPlatform && (name === 'Error' || properties.some(({ flags }) => flags & SymbolFlags.Method)),
  ].some(Boolean);
  return isSingle ? { is: 'single', name } : undefined;
}
