import { createRequire } from 'node:module';

/** Sucrase would drop a namespace without a word, values and all. */
const NAMESPACE_OF_VALUES =
  /^[ \t]*(?:export\s+)?namespace\s+[\w.]+\s*\{[^}]*?\bexport\s+(?:const|let|var|function|async|class|enum)\b/m;

/** Strips the types. Every line stays where it was, so errors need no source map. */
export function compileTypeScript(source: string, path: string, format: 'module' | 'commonjs'): string {
  const refusal = (line: number | undefined, reason: string): Error =>
    Object.assign(new SyntaxError(reason), { stack: `SyntaxError: ${reason}\n    at ${path}:${line ?? 1}` });
  const namespace = NAMESPACE_OF_VALUES.exec(source);
  if (namespace)
    throw refusal(source.slice(0, namespace.index).split('\n').length, 'A namespace cannot hold values. Use a module.');
  const { transform }: typeof import('sucrase') = createRequire(import.meta.url)('sucrase');
  try {
    return transform(source, {
      transforms: format === 'module' ? ['typescript'] : ['typescript', 'imports'],
      disableESTransforms: true,
      preserveDynamicImport: true,
    }).code;
  } catch (error) {
    const [, reason, line] = /^(.*) \((\d+):\d+\)$/s.exec(error instanceof Error ? error.message : '') ?? [];
    throw reason ? refusal(Number(line), reason) : error;
  }
}
