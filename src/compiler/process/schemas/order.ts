import type ts from 'typescript';
import type { Program } from '../apis/compiler';

// A fixture takes a union's first member, and numbers its properties in turn. The checker orders
// both by which types it happened to meet first, which depends on its version and on other files.

type Rank = readonly (string | number)[];

function sortedBy<Item>(items: readonly Item[], rankOf: (item: Item) => Rank): Item[] {
  const compare = (a: Rank, b: Rank): number => {
    const at = a.findIndex((value, index) => value !== b[index]);
    return at < 0 ? 0 : (a[at] ?? '') < (b[at] ?? '') ? -1 : 1;
  };
  return items
    .map((item) => ({ item, rank: rankOf(item) }))
    .sort((a, b) => compare(a.rank, b.rank))
    .map(({ item }) => item);
}

function placeOf(program: Program, symbol: ts.Symbol | undefined): Rank {
  const [declaration] = program.declarationsOf(symbol);
  return declaration ? [declaration.getSourceFile().fileName, declaration.pos] : ['', 0];
}

/** As they were written, or else as they were declared, or else by their text. */
export function orderMembers(
  program: Program,
  members: readonly ts.Type[],
  written: readonly ts.Type[],
): ts.Type[] {
  const { checker, enums } = program;
  const contents = written.map((type) =>
    type.flags & enums.TypeFlags.Union ? program.membersOf(type) : [type],
  );
  return sortedBy(members, (member) => {
    // If it is not written itself, take the innermost alias that holds it, which is listed last.
    const exact = written.indexOf(member);
    const index = exact < 0 ? contents.findLastIndex((types) => types.includes(member)) : exact;
    const { value = checker.typeToString(member) } = member as { value?: string | number };
    return [
      index < 0 ? Infinity : index,
      ...placeOf(program, member.getSymbol()),
      typeof value,
      value,
    ];
  });
}

/** A mapped type has its keys from a union. Other types keep their order. */
export function orderProperties(
  program: Program,
  type: ts.Type,
  properties: readonly ts.Symbol[],
): readonly ts.Symbol[] {
  const { SyntaxKind, TypeFlags } = program.enums;
  const isMapped = (each: ts.Type): boolean =>
    each.flags & TypeFlags.Intersection
      ? program.membersOf(each).some(isMapped)
      : program.declarationsOf(each.getSymbol())[0]?.kind === SyntaxKind.MappedType ||
        (each.isClassOrInterface() && program.checker.getBaseTypes(each).some(isMapped));
  return isMapped(type)
    ? sortedBy(properties, (each) => [...placeOf(program, each), each.name])
    : properties;
}
