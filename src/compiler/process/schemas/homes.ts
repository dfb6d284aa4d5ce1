import { resolve } from 'node:path';
import type ts from 'typescript';
import { getOrInsert } from '../../../runtime/get-or-insert';
import type { Home } from '../../../schema/type-facts';
import type { Program } from '../apis/compiler';
import { isInLibrary } from './annotations';

const homes = new WeakMap<ts.Symbol, Home | null>();

/** Where a class of the project can be loaded from. A branded class goes by the class. */
export function homeOf(program: Program, type: ts.Type): Home | undefined {
  const { SymbolFlags, TypeFlags } = program.enums;
  const parts = type.flags & TypeFlags.Intersection ? program.membersOf(type) : [type];
  const symbol = parts
    .map((part) => part.getSymbol())
    .find((each) => each && each.flags & SymbolFlags.Class);
  return symbol && (getOrInsert(homes, symbol, () => findHome(program, symbol)) ?? undefined);
}

function findHome(program: Program, symbol: ts.Symbol): Home | null {
  const { checker, enums } = program;
  const [declaration] = program.declarationsOf(symbol);
  if (!declaration || isInLibrary(declaration)) return null;
  const source = declaration.getSourceFile();
  const module = checker.getSymbolAtLocation(source);
  const isTheClass = (exported: ts.Symbol): boolean => {
    const type = checker.getTypeOfSymbol(exported);
    const constructors = checker.getSignaturesOfType(type, enums.SignatureKind.Construct);
    return constructors.length > 0 && type.getSymbol() === symbol;
  };
  const exported = module && checker.getExportsOfModule(module).find(isTheClass);
  // Another package of a workspace may be known only by what was built from it.
  const file = resolve(source.fileName).replace(/\.d\.([cm]?)ts$/, '.$1js');
  return exported ? { file, name: exported.name } : null;
}
