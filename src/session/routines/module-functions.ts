// The functions that `CREATE FUNCTION name AS 'export' USING FILE 'module.js'` defines.
import { pathToFileURL } from 'node:url';
import type { ModuleFunction } from '../../catalog/routines.js';
import { noteExport } from '../../closure/exports.js';
import { importFrom } from '../../closure/modules.js';
import { notImplemented, SparkError } from '../../common/errors.js';
import type { FunctionDefinition } from '../../functions/definition.js';
import { userDefinition } from '../../functions/user/definition.js';
import { userFunctionOf, variantOf } from '../../functions/user/records.js';
import { localPath } from '../../io/local-path.js';
import type { Command } from '../../plan/unresolved/command.js';

export function moduleFunctionOf({
  symbol,
  resources,
}: Extract<Command, { kind: 'CreateExternalFunction' }>): ModuleFunction {
  if (resources.length !== 1 || resources[0].type !== 'file')
    throw notImplemented("A function of a Java class (write AS 'export' USING FILE 'module.js')");
  return { module: localPath(resources[0].path), export: symbol };
}

export async function loadModuleFunction(
  name: string,
  { module, export: symbol }: ModuleFunction,
): Promise<FunctionDefinition> {
  const cannotLoad = (why: string, cause?: unknown): SparkError =>
    new SparkError('CANNOT_LOAD_FUNCTION_CLASS', `The function ${name} cannot be loaded from ${module}: ${why}`, {
      cause,
    });
  const url = pathToFileURL(module).href;
  const namespace = Object(
    await importFrom(url, url).catch((cause) => Promise.reject(cannotLoad(String(cause), cause))),
  );
  // Node cannot always tell the names that a CommonJS module exports.
  const holder = [namespace, namespace.default].find((each) => Object.hasOwn(Object(each), symbol));
  if (!holder) throw cannotLoad(`it does not export ${symbol}.`);
  const exported = holder[symbol];
  if (holder === namespace)
    noteExport(exported, { module: { loader: 'import', specifier: url, parent: url }, name: symbol });
  return userDefinition(variantOf(userFunctionOf(exported), { name }));
}
