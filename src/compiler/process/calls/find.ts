import type ts from 'typescript';
import { Misuse } from '../../../errors/misuse';
import { onOneLine } from '../../file-text';
import { CALLEES, type Call, type Callee, type Position, type Reading } from '../../protocol';
import type { Program } from '../apis/compiler';
import { type Context, orProblem } from '../context';
import { Translation } from '../schemas/translate';
import type { GenericMappers } from './generics';
import { readHolderCall } from './holders';
import { readMapperCall } from './mapper-call';

/** Reads the types of each call in a file, from the outside in. */
export function findCalls(context: Context, file: string, generics: GenericMappers): Call[] {
  const { program } = context;
  const { SyntaxKind } = program.enums;
  const source = program.sourceFile(file);
  if (!source) return [];
  const names = localNames(source.text);
  const positionOf = (offset: number): Position => {
    const { line, character } = source.getLineAndCharacterOfPosition(offset);
    return [line + 1, character + 1];
  };

  const readCall = (call: ts.CallExpression, callee: Callee): Pick<Call, 'readings'> => {
    if (callee === 'schemaOf') return { readings: [readTypeArgument(context, call)] };
    if (callee === 'mappersIn') return readHolderCall(context, call, generics);
    return readMapperCall(context, call, callee, generics);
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
        const from = positionOf(call.getStart());
        const to = positionOf(call.arguments.pos);
        const types = readCall(call, callee);
        const optionTexts = callee === 'toMapEveryField' ? optionTextsOf(program, call) : undefined;
        calls.push({ callee, from, to, optionTexts, ...types });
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

function readTypeArgument(context: Context, call: ts.CallExpression): Reading {
  return orProblem(context, () => {
    const [node] = call.typeArguments ?? [];
    if (!node) throw new Misuse('schemaOf needs a type argument, as in schemaOf<OrderDto>()');
    const type = context.program.checker.getTypeAtLocation(node);
    const read = (subject: 'type' | 'detailed'): string =>
      new Translation(context, call, subject).of(type, node);
    return { schema: read('type'), detailed: read('detailed') };
  });
}

/** A report writes these anew, with its excuses added. */
const LISTS = new Set(['allow', 'drops', 'except', 'skip']);

function optionTextsOf({ enums }: Program, call: ts.CallExpression): string[] {
  const [options] = call.arguments;
  if (!options) return [];
  if (options.kind !== enums.SyntaxKind.ObjectLiteralExpression) {
    return [`...${onOneLine(options.getText())}`];
  }
  return [...(options as ts.ObjectLiteralExpression).properties]
    .filter(({ name }) => !LISTS.has((name as ts.Identifier | undefined)?.text ?? ''))
    .map((property) => onOneLine(property.getText()));
}
