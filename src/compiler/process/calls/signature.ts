import type ts from 'typescript';
import { Misuse } from '../../../errors/misuse';
import { JS_TYPE } from '../../../schema/schema';
import { NoType } from '../../problems';
import type { LaterReading, Reading } from '../../protocol';
import type { Program } from '../apis/compiler';
import { type Context, orProblem } from '../context';
import { isAround } from '../schemas/annotations';
import { isFunction } from '../schemas/members';
import { Translation } from '../schemas/translate';
import { type Parameter, parametersOf } from './parameters';

/** Where a mapper is named. */
interface Site {
  readonly call: ts.Node;
  /** A row of `mappersIn` has none. */
  readonly expression?: ts.Expression;
}

/** The schemas of a mapper's first parameter, of its result, and of its later parameters. */
export function readSignature(context: Context, signature: ts.Signature, site: Site): Reading[] {
  const [mapper = site.call] = context.program.declarationsOf(signature.getParameters()[0]);
  const isLoose = context.setup.isLoose(mapper.getSourceFile().fileName);
  return [
    orProblem(context, () => readParameter(context, signature, site)),
    orProblem(context, () => ({
      schema: readResult(context, signature, site),
      ...(isLoose && { isLoose }),
    })),
    ...readLaterParameters(context, signature, site),
  ];
}

function readLaterParameters(
  context: Context,
  signature: ts.Signature,
  { call }: Site,
): LaterReading[] {
  const { program } = context;
  const { checker, enums } = program;
  const { Any, Undefined, Union, Unknown } = enums.TypeFlags;
  const parameters = parametersOf(program, signature).filter(({ isRest }) => !isRest);
  const [first, ...later] = parameters;
  if (!first?.node || later.length === 0) return [];

  const { name: own, parent } = first.node.parent as ts.FunctionDeclaration;
  const mapper = (own ?? (parent as Partial<ts.VariableDeclaration>).name)?.getText() ?? 'toDto';
  const names = parameters.filter(({ isOptional }) => !isOptional).map(({ name }) => name);
  const arrow = `(${first.name}: ${checker.typeToString(first.type)}) => ${mapper}(${names.join(', ')})`;
  return later.map((parameter) => {
    const { name, type, isOptional } = parameter;
    const members = type.flags & Union ? program.membersOf(type) : [type];
    const takesUndefined = isOptional || members.some(({ flags }) => flags & Undefined);
    const reading = orProblem(context, () => {
      if (type.flags & (Any | Unknown) && !program.isError(type)) return { schema: '{}' };
      return isFunction(program, checker.getNonNullableType(type))
        ? { schema: JSON.stringify({ [JS_TYPE]: 'function' }) }
        : translateParameter(context, call, parameter);
    });
    return { ...reading, parameter: { name, isOptional, takesUndefined, arrow } };
  });
}

function readParameter(
  context: Context,
  signature: ts.Signature,
  { call, expression }: Site,
): Reading {
  const { program } = context;
  const [first] = parametersOf(program, signature);
  if (!first) throw new Misuse('the mapper takes no argument');
  const { Any, Unknown } = program.enums.TypeFlags;
  const flags = program.isError(first.type) ? 0 : first.type.flags;
  if (!expression && flags & (Any | Unknown)) {
    throw new NoType(
      `the mapper's parameter is ${flags & Any ? 'any' : 'unknown'}, which says nothing of any property. In the options of mappersIn, give its row a source in from, or leave it out with false`,
    );
  }
  if (expression && flags & Any) {
    const name = /^[\w$.]+$/.exec(expression.getText())?.[0] ?? 'toDto';
    throw new NoType(
      `the mapper's parameter is any, which says nothing of any property. Name its type in an arrow: expect((source: Source) => ${name}(source))`,
    );
  }
  return translateParameter(context, call, first);
}

function translateParameter(context: Context, call: ts.Node, { type, node }: Parameter): Reading {
  const translation = new Translation(context, call, 'parameter');
  const schema = translation.of(type, node?.type, node);
  return { schema, modules: [...translation.modules] };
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
