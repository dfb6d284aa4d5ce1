import type ts from 'typescript';
import { Misuse } from '../../../errors/misuse';
import { NoType } from '../../problems';
import type { Reading } from '../../protocol';
import type { Program } from '../apis/compiler';
import { type Context, orProblem } from '../context';
import { isAround } from '../schemas/annotations';
import { Translation } from '../schemas/translate';

/** Where a mapper is named. */
interface Site {
  readonly call: ts.Node;
  readonly expression: ts.Expression;
}

/** The schemas of a mapper's parameter and result. */
export function readSignature(context: Context, signature: ts.Signature, site: Site): Reading[] {
  return [readParameter, readResult].map((read) =>
    orProblem(context, () => ({ schema: read(context, signature, site) })),
  );
}

function readParameter(
  context: Context,
  signature: ts.Signature,
  { call, expression }: Site,
): string {
  const { program } = context;
  const { checker, enums } = program;
  const [first, second] = signature.getParameters();
  if (!first) throw new Misuse('the mapper takes no argument');
  const [declaration, next] = [first, second].map(
    (each) => program.declarationsOf(each)[0] as ts.ParameterDeclaration | undefined,
  );
  if (next && !next.dotDotDotToken && !checker.isOptionalParameter(next)) {
    throw new Misuse(
      'the mapper takes more than one argument. Wrap it in an arrow that gives the others',
    );
  }

  const declared = checker.getTypeOfSymbol(first);
  // A mock or a wrapper takes `...args`.
  const isRest = declaration?.dotDotDotToken && !(declared.flags & enums.TypeFlags.Any);
  const [type = declared] = isRest ? checker.getTypeArguments(declared as ts.TypeReference) : [];
  if (type.flags & enums.TypeFlags.Any && !program.isError(type)) {
    const name = /^[\w$.]+$/.exec(expression.getText())?.[0] ?? 'toDto';
    throw new NoType(
      `the mapper's parameter is any, which says nothing of any property. Name its type in an arrow: expect((source: Source) => ${name}(source))`,
    );
  }
  return new Translation(context, call, 'parameter').of(type, declaration?.type, declaration);
}

function readResult(context: Context, signature: ts.Signature, { call, expression }: Site): string {
  const { program } = context;
  const { checker, enums } = program;
  const [parameter] = program.declarationsOf(signature.getParameters()[0]);
  const declaration = parameter?.parent as ts.SignatureDeclaration | undefined;
  const returned = checker.getReturnTypeOfSignature(signature);
  const type = checker.getAwaitedType(returned) ?? returned;

  const isAny = type.flags & enums.TypeFlags.Any && !program.isError(type);
  const helpers =
    isAny &&
    [expression, declaration]
      .map((node) => node && looseParameterIn(program, node, call))
      .find(Boolean);
  if (helpers) {
    throw new NoType(
      `the mapper's result is any, because the parameter ${helpers} of the function around the call hides its type. Make the call where the type is known`,
    );
  }
  return new Translation(context, call, 'result').of(type, declaration?.type, declaration);
}

/** A parameter of a function around the call that is, or returns, `any`, if the node makes use of one. */
function looseParameterIn(program: Program, node: ts.Node, call: ts.Node): string | undefined {
  const { checker, enums } = program;
  const { SyntaxKind, SignatureKind, TypeFlags } = enums;
  if (node.kind !== SyntaxKind.Identifier) {
    return node.forEachChild((child) => looseParameterIn(program, child, call));
  }

  let [declaration]: readonly ts.Node[] = program.declarationsOf(checker.getSymbolAtLocation(node));
  while (declaration?.kind === SyntaxKind.BindingElement) declaration = declaration.parent.parent;
  if (declaration?.kind !== SyntaxKind.Parameter || !isAround(declaration.parent, call)) {
    return undefined;
  }
  const type = checker.getTypeAtLocation(node);
  const results = checker
    .getSignaturesOfType(type, SignatureKind.Call)
    .map((each) => checker.getReturnTypeOfSignature(each));
  const isLoose = [type, ...results].some(
    (each) => (checker.getAwaitedType(each) ?? each).flags & TypeFlags.Any,
  );
  return isLoose ? node.getText() : undefined;
}
