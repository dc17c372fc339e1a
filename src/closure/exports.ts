// Tells which values come from a module that a worker can load for itself. Those travel by name, not by copy.
import { builtinModules, createRequire, isBuiltin } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Identifier, Literal, Program } from 'acorn';
import type { Scope, Script } from './inspector.js';
import { javaScriptParser } from './javascript-parser.js';
import type { ExportName, ModuleName } from './snapshot.js';

const names = new WeakMap<object, ExportName>();
const requiredBefore = new Set<string>();
const bindingsByScript = new WeakMap<Script, ReadonlyMap<string, ExportName>>();

export const isObject = (value: unknown): value is object =>
  typeof value === 'function' || (typeof value === 'object' && value !== null);

/** What a script's specifiers are relative to. One typed at a prompt has no file, and uses the working folder. */
export function baseUrl(url: string): string {
  return url.startsWith('file:') ? url : pathToFileURL(join(process.cwd(), 'script')).href;
}

function resolved(specifier: string, parent: string): string | undefined {
  try {
    return createRequire(parent).resolve(specifier);
  } catch (error) {
    // A package that offers itself only to `import`.
    const isForImport = error instanceof Error && 'code' in error && error.code === 'ERR_PACKAGE_PATH_NOT_EXPORTED';
    return isForImport ? `${specifier}.mjs` : undefined;
  }
}

/** A worker has no loader for TypeScript, and the entry script would run the whole program again. */
function isLoadable(path: string | undefined): boolean {
  const entry = process.argv[1] && resolved(process.argv[1], baseUrl(''));
  return path !== undefined && (isBuiltin(path) || (/\.[cm]?js$/.test(path) && path !== entry));
}

export function noteExport(value: unknown, name: ExportName): void {
  if (isObject(value) && !names.has(value)) names.set(value, name);
}

/** A compiled module exports through getters. Any other getter may load something, or warn, so it is left unread. */
export function exportsOf(module: unknown): [name: string, value: unknown][] {
  if (!isObject(module)) return [];
  return Object.keys(module).map((name) => {
    const isSafeToRead = '__esModule' in module || name === 'promises';
    return [name, isSafeToRead ? Reflect.get(module, name) : Object.getOwnPropertyDescriptor(module, name)?.value];
  });
}

function noteCommonJs(specifier: string, exported: unknown): void {
  requiredBefore.add(specifier);
  const module: ModuleName = { loader: 'require', specifier, parent: baseUrl('') };
  noteExport(exported, { module });
  for (const [name, value] of exportsOf(exported)) noteExport(value, { module, name });
}

/** Notes the exports of the CommonJS modules, and of Node's own, that were loaded since the last call. */
export function noteRequiredModules(): void {
  const load = createRequire(import.meta.url);
  const loaded = new Set<string>(Reflect.get(process, 'moduleLoadList'));
  for (const name of builtinModules)
    if (loaded.has(`NativeModule ${name}`) && !requiredBefore.has(name)) noteCommonJs(name, load(name));
  for (const [path, module] of Object.entries(load.cache))
    if (!requiredBefore.has(path) && module?.loaded && isLoadable(path)) noteCommonJs(path, module.exports);
}

const nameOf = (node: Identifier | Literal): string => (node.type === 'Identifier' ? node.name : String(node.value));

function* importedBindings({ body }: Program, parent: string): Generator<[string, ExportName]> {
  for (const statement of body) {
    if (statement.type !== 'ImportDeclaration') continue;
    const written = String(statement.source.value);
    const path = resolved(written, parent);
    if (!path || !isLoadable(path)) continue;
    const specifier = written.startsWith('.') ? pathToFileURL(path).href : written;
    for (const each of statement.specifiers) {
      const whole = each.type === 'ImportDefaultSpecifier' ? 'default' : undefined;
      const name = each.type === 'ImportSpecifier' ? nameOf(each.imported) : whole;
      yield [each.local.name, { module: { loader: 'import', specifier, parent }, name }];
    }
  }
}

function* exportedBindings({ body }: Program, url: string): Generator<[string, ExportName]> {
  const module: ModuleName = { loader: 'import', specifier: url, parent: url };
  for (const statement of body) {
    if (statement.type === 'ExportDefaultDeclaration' && 'id' in statement.declaration && statement.declaration.id)
      yield [statement.declaration.id.name, { module, name: 'default' }];
    if (statement.type !== 'ExportNamedDeclaration' || statement.source) continue;
    const { declaration, specifiers } = statement;
    for (const { local, exported } of specifiers) yield [nameOf(local), { module, name: nameOf(exported) }];
    const declared = declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
    for (const each of declared)
      if (each?.id.type === 'Identifier') yield [each.id.name, { module, name: each.id.name }];
  }
}

/** A module that uses Firesteel, or awaits at its top level, may be a part of the program that starts jobs. */
function isLibrary(program: Program): boolean {
  let awaits = false;
  javaScriptParser().walk.recursive(program, null, {
    Function() {},
    AwaitExpression() {
      awaits = true;
    },
  });
  return (
    !awaits && !program.body.some((each) => each.type === 'ImportDeclaration' && each.source.value === 'firesteel')
  );
}

function bindingsOf(script: Script): ReadonlyMap<string, ExportName> {
  const program = javaScriptParser().acorn.parse(script.source, { ecmaVersion: 'latest', sourceType: 'module' });
  const url = baseUrl(script.url);
  const offersItself = isLoadable(resolved(`./${url.split('/').at(-1)}`, url)) && isLibrary(program);
  return new Map([...(offersItself ? exportedBindings(program, url) : []), ...importedBindings(program, url)]);
}

/** Notes what an ES module imports and exports. Only its source has the names, and only its scope the values. */
export function noteModuleScope(script: Script, scopes: readonly Scope[]): void {
  const variables = scopes.find(({ description }) => description === 'Module')?.object;
  if (!variables) return;
  const bindings = bindingsByScript.get(script) ?? bindingsOf(script);
  bindingsByScript.set(script, bindings);
  for (const [local, name] of bindings) noteExport(variables[local], name);
}

export const exportNameOf = (value: object): ExportName | undefined => names.get(value);
