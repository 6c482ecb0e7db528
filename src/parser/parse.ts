import type * as Acorn from 'acorn';
import { loadAcorn } from './acorn.js';

export function parseExpression(source: string): Acorn.Expression | undefined {
  const acorn = loadAcorn();
  try {
    // The text is cut out of its module, so it may refer to things around it.
    const program = acorn.parse(source, {
      ecmaVersion: 'latest',
      allowImportExportEverywhere: true,
      allowAwaitOutsideFunction: true,
      allowSuperOutsideMethod: true,
      checkPrivateFields: false,
    });
    return (program.body[0] as Acorn.ExpressionStatement).expression;
  } catch {
    return undefined;
  }
}

export function textOf(node: Acorn.Node, source: string): string {
  return source.slice(node.start, node.end);
}

export function constructorIn({ body }: Acorn.ClassExpression): Acorn.Function | undefined {
  return body.body.find(
    (member): member is Acorn.MethodDefinition =>
      member.type === 'MethodDefinition' && member.kind === 'constructor',
  )?.value;
}
