import type ts from 'typescript';
import type { Program } from '../apis/compiler';

export interface Parameter {
  readonly name: string;
  readonly type: ts.Type;
  readonly node: ts.ParameterDeclaration | undefined;
  readonly isOptional: boolean;
  /** It stands for any number of arguments, and has the type of each. */
  readonly isRest: boolean;
}

/** A signature's parameters. The `...args` of a mock or a wrapper is spread, if its type is a tuple. */
export function parametersOf(program: Program, signature: ts.Signature): Parameter[] {
  const { checker, enums } = program;
  return signature.getParameters().flatMap((symbol, at): Parameter[] => {
    const [node] = program.declarationsOf(symbol) as (ts.ParameterDeclaration | undefined)[];
    const type = checker.getTypeOfSymbol(symbol);
    if (!node?.dotDotDotToken) {
      // A destructured parameter has no name of its own.
      const name = symbol.name.startsWith('__') ? `argument${at + 1}` : symbol.name;
      const isOptional = !!node && checker.isOptionalParameter(node);
      return [{ name, type, node, isOptional, isRest: false }];
    }

    const { Required, Variable } = enums.ElementFlags;
    const isList = checker.isTupleType(type) || checker.isArrayType(type);
    const elements = isList ? checker.getTypeArguments(type as ts.TypeReference) : [type];
    const flags = checker.isTupleType(type) ? program.elementFlagsOf(type) : [Variable];
    return flags.map((flag, position) => ({
      name: `argument${at + position + 1}`,
      type: elements[position] ?? type,
      node,
      isOptional: !(flag & Required),
      isRest: (flag & Variable) !== 0,
    }));
  });
}
