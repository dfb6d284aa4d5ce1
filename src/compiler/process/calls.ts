import type ts from 'typescript';
import { Misuse } from '../../errors/misuse';
import { CALLEES, type Call, type Callee, type Position, type Reading } from '../protocol';
import type { Program } from './compiler';
import { Syntax } from './syntax';
import { Translation } from './translate';

/** Reads the types of each call in a file, from the outside in. */
export function readCalls(program: Program, file: string): Call[] {
  const { SyntaxKind } = program.enums;
  const source = program.sourceFile(file);
  if (!source) return [];
  const names = localNames(source.text);
  const positionOf = (offset: number): Position => {
    const { line, character } = source.getLineAndCharacterOfPosition(offset);
    return [line + 1, character + 1];
  };

  const calls: Call[] = [];
  const visit = (node: ts.Node): void => {
    if (node.kind === SyntaxKind.CallExpression) {
      const call = node as ts.CallExpression;
      const { name, text = name?.text } = call.expression as {
        name?: ts.Identifier;
        text?: string;
      };
      const callee = names.get(text ?? '');
      if (callee) {
        const [from, to] = [positionOf(call.getStart()), positionOf(call.arguments.pos)];
        calls.push({ callee, from, to, readings: new CallReader(program, call).read(callee) });
      }
    }
    node.forEachChild(visit);
  };
  visit(source);
  return calls;
}

/** Each name by which the file may know a callee: its own, or one from `as`, `:` or `=`. */
function localNames(text: string): Map<string, Callee> {
  const names = new Map<string, Callee>();
  for (const callee of CALLEES) {
    const renaming = new RegExp(
      `\\b${callee}(?: as|:) ([\\w$]+)|([\\w$]+) = (?:[\\w$]+\\.)?${callee};?$`,
      'gm',
    );
    for (const [, after, before = after] of text.matchAll(renaming)) {
      names.set(before ?? callee, callee);
    }
    names.set(callee, callee);
  }
  return names;
}

class CallReader {
  constructor(
    private readonly program: Program,
    private readonly call: ts.CallExpression,
  ) {}

  read(callee: Callee): Reading[] {
    if (callee === 'schemaOf') return [orProblem(() => this.typeArgument())];
    const signature = orProblem(() => this.signatureOf(callee));
    if ('problem' in signature) return [signature, signature];
    return [orProblem(() => this.parameter(signature)), orProblem(() => this.result(signature))];
  }

  private typeArgument(): Reading {
    const [node] = this.call.typeArguments ?? [];
    if (!node) throw new Misuse('schemaOf needs a type argument, as in schemaOf<OrderDto>()');
    return this.translate('the type', this.program.checker.getTypeAtLocation(node), node);
  }

  private signatureOf(callee: Callee): ts.Signature {
    const { checker, enums } = this.program;
    let call: ts.Node = callee === 'mappingOf' ? this.call : this.call.expression;
    let isResolved = false;
    // Back through `.not` and `.resolves`, to `expect(mapper)`.
    while (call.kind === enums.SyntaxKind.PropertyAccessExpression) {
      const access = call as ts.PropertyAccessExpression;
      isResolved ||= access.name.text === 'resolves';
      call = access.expression;
    }
    const [mapper] = (call as Partial<ts.CallExpression>).arguments ?? [];
    if (!mapper) {
      throw new Misuse(
        "the mapper's type cannot be found: write expect(mapper).toMapEveryField() in one expression",
      );
    }

    const given = checker.getTypeAtLocation(mapper);
    const type = checker.getNonNullableType(
      (isResolved ? checker.getAwaitedType(given) : given) ?? given,
    );
    const [signature, ...overloads] = checker.getSignaturesOfType(type, enums.SignatureKind.Call);
    const advice =
      'Wrap it in an arrow that names its types, such as (row: Row): Dto => toDto(row)';
    if (this.program.isError(type)) throw new Misuse("the mapper's type does not resolve");
    if (!signature) {
      throw new Misuse(`the mapper's type is ${checker.typeToString(type)}. ${advice}`);
    }
    if (overloads.length > 0 || type.flags & enums.TypeFlags.Union) {
      throw new Misuse(`the mapper has several signatures. ${advice}`);
    }
    return signature;
  }

  private parameter(signature: ts.Signature): Reading {
    const { checker } = this.program;
    const [first, second] = signature.getParameters();
    if (!first) throw new Misuse('the mapper takes no argument');
    const [next] = this.program.declarationsOf(second) as ts.ParameterDeclaration[];
    if (next && !(next.questionToken ?? next.initializer ?? next.dotDotDotToken)) {
      throw new Misuse(
        'the mapper takes more than one argument. Wrap it in an arrow that gives the others',
      );
    }
    const [declaration] = this.program.declarationsOf(first) as ts.ParameterDeclaration[];
    const declared = checker.getTypeOfSymbol(first);
    // A mock or a wrapper takes `...args`.
    const [type = declared] = declaration?.dotDotDotToken
      ? checker.getTypeArguments(declared as ts.TypeReference)
      : [];
    return this.translate("the mapper's parameter", type, declaration?.type);
  }

  private result(signature: ts.Signature): Reading {
    const { checker } = this.program;
    const [parameter] = this.program.declarationsOf(signature.getParameters()[0]);
    const annotation = (parameter?.parent as ts.SignatureDeclaration | undefined)?.type;
    const type = checker.getReturnTypeOfSignature(signature);
    return this.translate(
      "the mapper's result",
      checker.getAwaitedType(type) ?? type,
      annotation,
      true,
    );
  }

  private translate(
    subject: string,
    type: ts.Type,
    node: ts.Node | undefined,
    listsHidden = false,
  ): Reading {
    const syntax = new Syntax(this.program, this.call);
    return { schema: new Translation(this.program, syntax, subject, listsHidden).of(type, node) };
  }
}

/** One call's problem is kept for that call, and does not stop the others from being read. */
function orProblem<Result>(read: () => Result): Result | { problem: string } {
  try {
    return read();
  } catch (error) {
    return {
      problem:
        error instanceof Misuse
          ? error.message
          : `the compiler failed on this type: ${String(error)}`,
    };
  }
}
