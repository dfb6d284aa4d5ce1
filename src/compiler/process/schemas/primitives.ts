import type ts from 'typescript';
import { JS_TYPE } from '../../../schema/schema';
import type { Program } from '../apis/compiler';
import type { Json } from './definitions';

/** The schema of a type that is no object and no union, or `false` if no data has that type. */
export function primitiveOf(program: Program, type: ts.Type): Json | false {
  const { checker, enums } = program;
  const { TypeFlags } = enums;
  const is = (flags: ts.TypeFlags): boolean => (type.flags & flags) !== 0;
  const literal = is(TypeFlags.StringLiteral | TypeFlags.NumberLiteral) && {
    const: (type as ts.LiteralType).value,
  };

  if (is(TypeFlags.Any | TypeFlags.Unknown)) return {};
  if (is(TypeFlags.Null)) return { type: 'null' };
  if (is(TypeFlags.TemplateLiteral)) return { type: 'string', pattern: patternOf(program, type) };
  if (is(TypeFlags.StringLike)) return { type: 'string', ...literal };
  if (is(TypeFlags.NumberLike)) return { type: 'number', ...literal };
  if (is(TypeFlags.BooleanLiteral)) {
    return { type: 'boolean', const: checker.typeToString(type) === 'true' };
  }
  if (is(TypeFlags.BigIntLike)) {
    const value = is(TypeFlags.BigIntLiteral) && { const: parseInt(checker.typeToString(type)) };
    return { type: 'integer', [JS_TYPE]: 'bigint', ...value };
  }
  return is(TypeFlags.ESSymbolLike) && { [JS_TYPE]: 'symbol' };
}

function patternOf(program: Program, template: ts.Type): string {
  const { NumberLike, BigIntLike } = program.enums.TypeFlags;
  const holes = program
    .membersOf(template)
    .map(({ flags }) => (flags & (NumberLike | BigIntLike) ? '[-+.\\de]+' : '.*'));
  const texts = (template as ts.TemplateLiteralType).texts.map((text) =>
    text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&'),
  );
  return `^${texts.map((text, index) => text + (holes[index] ?? '')).join('')}$`;
}

/** The schema of a union. Its literals become one `enum` for each type, and `null` goes last. */
export function joined(members: readonly (Json | false)[]): Json | false {
  const schemas = [...new Set(members)].filter((member) => member !== false);
  const branches = schemas.flatMap<Json>((schema) => {
    if (!('const' in schema)) return schema;
    const { const: first, ...rest } = schema;
    const values = schemas.flatMap((other) =>
      'const' in other && other.type === schema.type ? [other.const] : [],
    );
    if (values[0] !== first) return [];
    if (values.length === 1) return schema;
    return schema.type === 'boolean' ? rest : { ...rest, enum: values };
  });
  const anyOf = branches.sort((a, b) => Number(a.type === 'null') - Number(b.type === 'null'));
  return anyOf.length > 1 ? { anyOf } : (anyOf[0] ?? false);
}
