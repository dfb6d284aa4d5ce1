// Asks the checker itself what a package exports and which properties each object type has. Writes a
// test that reads all those types with schemaOf, and writes down what the checker said.
import { readdirSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const folder = realpathSync(process.argv[2]);
const files = readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith('.d.ts'))
  .sort();
const compilerOptions = { strict: true, module: 'preserve', target: 'esnext', types: ['node'] };
writeFileSync('tsconfig.json', JSON.stringify({ compilerOptions, files: ['sdk.test.ts'] }));
const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, process.cwd());
const program = ts.createProgram(
  files.map((name) => join(folder, name)),
  options,
);
const checker = program.getTypeChecker();

/** Each interface and alias without type parameters, under a name by which it can be imported. */
const exported = new Map();
function collect(container, prefix, visited) {
  for (const given of checker.getExportsOfModule(container)) {
    const symbol = given.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(given) : given;
    if (visited.has(symbol)) continue;
    visited.add(symbol);
    const isType = symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias);
    const isGeneric = symbol.declarations?.some(({ typeParameters }) => typeParameters);
    if (isType && !isGeneric) {
      exported.set(`${prefix}.${given.name}`, checker.getDeclaredTypeOfSymbol(symbol));
    }
    if (symbol.flags & ts.SymbolFlags.Namespace) {
      collect(symbol, `${prefix}.${given.name}`, visited);
    }
  }
}
const visited = new Set();
for (const name of files) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(join(folder, name)));
  if (module) collect(module, `import('${join(folder, name.replace('.d.ts', '.js'))}')`, visited);
}

const isMethod = (property) =>
  checker.getNonNullableType(checker.getTypeOfSymbol(property)).getCallSignatures().length > 0;
const isPublic = ({ valueDeclaration }) =>
  !valueDeclaration ||
  !(
    ts.getCombinedModifierFlags(valueDeclaration) &
      ts.ModifierFlags.NonPublicAccessibilityModifier ||
    ts.isPrivateIdentifier(valueDeclaration.name)
  );
const isData = (property) =>
  !isMethod(property) && isPublic(property) && !property.name.startsWith('__@');

/** A promise, a decimal, or a class of the platform such as `File`. */
function isOneValue({ symbol }, properties) {
  const methods = properties.filter(isMethod);
  const isOfPlatform =
    symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface) &&
    /typescript\/lib|@types\/node|undici/.test(symbol.declarations[0].getSourceFile().fileName);
  return methods.some(({ name }) => isOfPlatform || name === 'toJSON');
}

/** The sorted keys of each object that a type may be, or may be a list of. */
function keysOf(type, outer = []) {
  if (outer.includes(type)) return [];
  if (type.isUnion()) return type.types.flatMap((each) => keysOf(each, [...outer, type]));
  if (checker.isArrayType(type)) return keysOf(checker.getTypeArguments(type)[0], [...outer, type]);
  const parts = type.isIntersection() ? type.types : [type];
  if (!parts.every(({ flags }) => flags & ts.TypeFlags.Object) || checker.isTupleType(type)) {
    return [];
  }
  const properties = checker.getPropertiesOfType(type);
  if (isOneValue(type, properties)) return [];
  const keys = properties.filter(isData).map(({ name }) => name);
  return keys.length > 0 ? [keys.sort().join()] : [];
}

const names = [...exported.keys()];
writeFileSync(
  'sdk.test.ts',
  `import { writeFileSync } from 'node:fs';
  import { schemaOf } from 'jest-dto-matchers';
  import { test } from 'vitest';
  type All = {\n${names.map((name, index) => `t${index}: ${name};`).join('\n')}\n};
  test('all', () => writeFileSync('schema.json', JSON.stringify(schemaOf<All>())), 0);`,
);

// An object that has no exported name is held to the checker as a property of one that has.
const entries = [...exported].map(([name, type]) => ({
  name,
  keys: keysOf(type),
  below: (type.flags & ts.TypeFlags.Object && keysOf(type).length > 0 && !checker.isArrayType(type)
    ? checker.getPropertiesOfType(type)
    : []
  )
    .filter(isData)
    .map((property) => [property.name, keysOf(checker.getTypeOfSymbol(property))]),
}));
writeFileSync('checker.json', JSON.stringify(entries));
