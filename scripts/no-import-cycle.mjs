// An ESLint rule. The one in eslint-plugin-import-x skips type-only imports, and we count those too.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const sourceOf = (from, specifier) => resolve(dirname(from), specifier.replace(/\.js$/, '.ts'));

function importsOf(file) {
  if (!existsSync(file)) return [];
  const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
  const specifiers = importedFiles.map(({ fileName }) => fileName);
  return specifiers.filter((each) => each.startsWith('.')).map((each) => sourceOf(file, each));
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainOfImports(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

export const noImportCycle = {
  create: (context) => ({
    'ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration[source]'({ source }) {
      if (!source.value.startsWith('.')) return;
      const chain = chainOfImports(sourceOf(context.filename, source.value), context.filename);
      if (!chain) return;
      const files = chain.map((file) => relative(context.cwd, file)).join(' → ');
      context.report({ node: source, message: `This import makes a cycle: ${files}.` });
    },
  }),
};
