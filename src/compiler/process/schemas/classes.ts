import type ts from 'typescript';
import { type ClassFacts, TO_PRIMITIVE } from '../../../schema/type-facts';
import { backingKeysOf } from '../../../values/getters';
import type { Program } from '../apis/compiler';
import { isFunction } from './members';

export function isClass(program: Program, type: ts.Type): boolean {
  const { SymbolFlags, TypeFlags } = program.enums;
  const members = type.flags & TypeFlags.Intersection ? program.membersOf(type) : [type];
  return members.some((member) => (member.getSymbol()?.flags ?? 0) & SymbolFlags.Class);
}

/** All but the hidden fields, which have yet to be translated. Nothing for a type that is plain data. */
export function classFactsOf(
  program: Program,
  type: ts.Type,
  members: readonly ts.Symbol[],
): ClassFacts | undefined {
  const { checker } = program;
  const isMethod = (member: ts.Symbol): boolean =>
    isFunction(program, checker.getTypeOfSymbol(member));
  const methods = members
    .filter(isMethod)
    .map(({ name, escapedName }) =>
      String(escapedName).startsWith('__@toPrimitive') ? TO_PRIMITIVE : name,
    );
  if (methods.length === 0 && !isClass(program, type)) return undefined;
  const hasPrivateNames = members.some(({ escapedName }) => String(escapedName).startsWith('__#'));
  return {
    isEnough: isClass(program, type) && !hasPrivateNames,
    hasPrivateNames,
    methods,
    getters: members.filter((member) => getterOf(program, member)).map(({ name }) => name),
  };
}

function getterOf(program: Program, member: ts.Symbol): ts.GetAccessorDeclaration | undefined {
  const isGetter = ({ kind }: ts.Node): boolean => kind === program.enums.SyntaxKind.GetAccessor;
  return program.declarationsOf(member).find(isGetter) as ts.GetAccessorDeclaration | undefined;
}

/** Pairs each getter with its backing field. */
export function backingFieldsAmong(
  program: Program,
  members: readonly ts.Symbol[],
): [string, string[]][] {
  const names = new Set(members.map(({ name }) => name));
  return members.flatMap((member): [string, string[]][] => {
    const getter = getterOf(program, member);
    const isMongooseId = member.name === 'id' && names.has('$locals');
    if (!getter && !isMongooseId) return [];
    const keys = backingKeysOf(member.name, getter?.body?.getText());
    return keys && names.has(keys[0] ?? '') ? [[member.name, keys]] : [];
  });
}
