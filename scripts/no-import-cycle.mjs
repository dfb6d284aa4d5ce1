// An ESLint rule. The usual plug-in passes over `import type`, and a circle of types ties files together too.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const fileOf = (importer, specifier) => resolve(dirname(importer), `${specifier}.ts`);

/** The chain of imports that leads from a file to the goal, if there is one. */
function chainTo(goal, file, visited) {
  if (file === goal) return [file];
  if (visited.has(file) || !existsSync(file)) return undefined;
  visited.add(file);
  for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
    const rest = fileName.startsWith('.') && chainTo(goal, fileOf(file, fileName), visited);
    if (rest) return [file, ...rest];
  }
  return undefined;
}

export const noImportCycle = {
  create(context) {
    const { filename, cwd } = context;
    const visited = new Set();
    return {
      'ImportDeclaration, ExportNamedDeclaration[source], ExportAllDeclaration'({ source }) {
        if (!source.value.startsWith('.')) return;
        const chain = chainTo(filename, fileOf(filename, source.value), visited);
        const files = chain?.map((file) => relative(cwd, file)).join(' → ');
        if (chain) {
          context.report({ node: source, message: `This import closes a circle: ${files}` });
        }
      },
    };
  },
};
