import type ts from 'typescript';
import { Misuse } from '../../../errors/misuse';
import { NoType } from '../../problems';
import type { Call, Callee, Clue, Reading, TableRow } from '../../protocol';
import type { Program } from '../apis/compiler';
import { type Context, Unresolved, orProblem } from '../context';
import { doesNotResolve } from '../schemas/unresolved';
import { cluesFrom } from '../clues/collect';
import type { GenericMappers } from './generics';
import { readSignature } from './signature';
import { TableReader, type Value } from './tables';
import { wordsIn } from './words';

const ARROW = 'Wrap it in an arrow that names its types, such as (row: Row): Dto => toDto(row)';
const TABLE =
  'Take the rows from mappersIn, as in test.each(mappersIn({ UserMapper, toTag })), which knows each by its key';

/** Reads the types of the mapper that a call is about, or of each mapper that it may be about. */
export function readMapperCall(
  context: Context,
  call: ts.CallExpression,
  callee: Callee,
  generics: GenericMappers,
): Pick<Call, 'readings' | 'clues' | 'table'> {
  const { program } = context;
  const { checker } = program;
  const readingsOf = (mapper: Value): Reading[] => {
    const signature = orProblem(context, () => signatureOf(program, mapper));
    if ('problem' in signature) return [signature, signature];
    const site = { call, expression: mapper.anchor };
    if (!signature.getTypeParameters()?.length) return readSignature(context, signature, site);
    const keys = mapper.keys.map((key) => `[${JSON.stringify(key)}]`);
    return generics.later(mapper.anchor, `(${mapper.anchor.getText()})${keys.join('')}`);
  };
  const declarationOf = ({ type }: Value): ts.Node[] => {
    const [signature] = checker.getSignaturesOfType(type, program.enums.SignatureKind.Call);
    const [parameter] = program.declarationsOf(signature?.getParameters()[0]);
    return parameter ? [parameter.parent] : [];
  };
  const cluesOf = (mapper: Value, ...more: ts.Node[]): Clue[] =>
    callee === 'toRoundTrip' ? [] : cluesFrom(program, [...declarationOf(mapper), ...more]);

  const found = orProblem(context, () => {
    const { expression, isAwaited } = mapperOf(program, call, callee);
    const given = checker.getTypeAtLocation(expression);
    const type = (isAwaited ? checker.getAwaitedType(given) : given) ?? given;
    const own: Value = { type, anchor: expression, keys: [] };
    const { rows, isDeclared, hasUnseen } = new TableReader(program).read(expression, type);
    if (!rows) return { readings: readingsOf(own), clues: cluesOf(own, expression) };

    const problem = `this mapper cannot be told from the others of its table, so its type is not known. ${TABLE}`;
    const isUnion = type.flags & program.enums.TypeFlags.Union;
    const readings = isDeclared && !isUnion ? readingsOf(own) : [{ problem }, { problem }];
    const table = rows.map((row): TableRow => {
      const [code] = row.code ? [row.code] : declarationOf(row);
      return {
        name: row.name,
        mayLoseName: row.mayLoseName,
        words: code && wordsIn(program, code),
        readings: readingsOf(row),
        clues: code ? cluesOf(row, code) : [],
      };
    });
    return { readings, table: hasUnseen ? [...table, { name: undefined, readings }] : table };
  });
  return 'problem' in found ? { readings: [found, found] } : found;
}

/** Goes back from the matcher, through `.not` and `.resolves`, to the argument of `expect`. */
function mapperOf(
  { enums }: Program,
  call: ts.CallExpression,
  callee: Callee,
): { expression: ts.Expression; isAwaited: boolean } {
  let link: ts.Node = callee === 'gapsOf' || callee === 'mappingOf' ? call : call.expression;
  let isAwaited = false;
  while (link.kind === enums.SyntaxKind.PropertyAccessExpression) {
    const access = link as ts.PropertyAccessExpression;
    isAwaited ||= access.name.text === 'resolves';
    link = access.expression;
  }
  const [expression] = (link as Partial<ts.CallExpression>).arguments ?? [];
  if (expression) return { expression, isAwaited };
  throw new NoType(
    `the mapper's type cannot be found: write expect(mapper).${callee}() in one expression`,
  );
}

function signatureOf(program: Program, mapper: Value): ts.Signature {
  const { checker, enums } = program;
  const type = checker.getNonNullableType(mapper.type);
  if (program.isError(type)) {
    throw new Unresolved(`the mapper's type ${doesNotResolve(program, mapper.anchor)}`);
  }
  const [signature, ...overloads] = checker.getSignaturesOfType(type, enums.SignatureKind.Call);
  if (!signature) throw new NoType(`the mapper's type is ${checker.typeToString(type)}. ${ARROW}`);
  if (overloads.length > 0 || type.flags & enums.TypeFlags.Union) {
    throw new Misuse(`the mapper has several signatures. ${ARROW}`);
  }
  return signature;
}
