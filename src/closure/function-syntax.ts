// What a function's own text says: which outer variables it uses, and how.
import type { AnyNode, Class, Node, Program } from 'acorn';
import { javaScriptParser } from './javascript-parser.js';
import type { FunctionCode } from './snapshot.js';

export interface FreeVariable {
  readonly name: string;
  isAssigned: boolean;
  /** Something in it is assigned to, or it is the receiver of `push`, `set` or the like. */
  isChanged: boolean;
  isNeededToDefine: boolean;
  /** The properties that are read from it, if it is used in no other way. */
  members?: Set<string>;
}

export interface FunctionSyntax extends Pick<FunctionCode, 'text' | 'form'> {
  readonly variables: readonly FreeVariable[];
  /** `this`, `super`, `arguments` or `import.meta`, if it takes one from its surroundings. No copy can supply those. */
  readonly borrowed?: string;
  readonly loops: boolean;
}

/** The variables that stand in the text for a class's `extends` expression and for the `import` of `import()`. */
export const PARENT = '$parent';
export const IMPORT = '$mport';

const MUTATORS = /^(push|pop|shift|unshift|splice|sort|reverse|fill|set|add|delete|clear)$/;
const analyses = new Map<string, FunctionSyntax>();

const wrap = (text: string, form: FunctionCode['form']): string => (form === 'method' ? `({${text}})` : `(${text})`);

function parse(text: string, form: FunctionCode['form']): Program {
  return javaScriptParser().acorn.parse(wrap(text, form), {
    ecmaVersion: 'latest',
    ranges: true,
    allowImportExportEverywhere: true,
    allowSuperOutsideMethod: true,
    checkPrivateFields: false,
  });
}

function formOf(source: string): FunctionCode['form'] {
  try {
    parse(source, 'function');
    return /^class\b/.test(source) ? 'class' : 'function';
  } catch {
    return 'method';
  }
}

/** A class is defined again without its static initializers, since the values that they gave are copied. */
function classEdits({ superClass, body }: Class): [Node, string][] {
  const statics = body.body.filter(
    (member) =>
      member.type === 'StaticBlock' ||
      (member.type === 'PropertyDefinition' && member.static && member.key.type !== 'PrivateIdentifier'),
  );
  const edits = statics.map((member): [Node, string] => [member, ';']);
  return superClass ? [[superClass, PARENT], ...edits] : edits;
}

/** The text to compile in place of `source`. Every line keeps its number. */
function portableText(source: string, form: FunctionCode['form']): string {
  const program = parse(source, form);
  const [statement] = program.body;
  const isClass = statement.type === 'ExpressionStatement' && statement.expression.type === 'ClassExpression';
  const edits = isClass ? classEdits(statement.expression as Class) : [];
  const margin = wrap('', form).length / 2;
  let text = source;
  javaScriptParser().walk.simple(program, {
    ImportExpression({ start }) {
      text = text.slice(0, start - margin) + IMPORT + text.slice(start - margin + IMPORT.length);
    },
  });
  for (const [{ start, end }, replacement] of edits.reverse()) {
    const blank = text.slice(start - margin, end - margin).replace(/[^\n]/g, ' ');
    text =
      text.slice(0, start - margin) +
      replacement +
      blank.replace(new RegExp(`^ {0,${replacement.length}}`), '') +
      text.slice(end - margin);
  }
  return text;
}

/** `path` runs from the program down to a use of the variable. */
function changesValue(path: readonly AnyNode[]): boolean {
  let depth = path.length - 1;
  const isObjectOf = (parent: AnyNode): boolean => parent.type === 'MemberExpression' && parent.object === path[depth];
  while (isObjectOf(path[depth - 1])) depth--;
  const [parent, target] = [path[depth - 1], path[depth]];
  if (target.type !== 'MemberExpression') return false;
  if (parent.type === 'CallExpression' && parent.callee === target)
    return target.property.type === 'Identifier' && MUTATORS.test(target.property.name);
  if (parent.type === 'AssignmentExpression') return parent.left === target;
  return parent.type === 'UpdateExpression' || (parent.type === 'UnaryExpression' && parent.operator === 'delete');
}

function borrowedName(path: readonly AnyNode[]): string | undefined {
  const node = path[path.length - 1];
  const isInside = (...types: string[]): boolean => path.some(({ type }) => types.includes(type));
  if (node.type === 'MetaProperty' && node.meta.name === 'import') return 'import.meta';
  if (node.type === 'Super' && !isInside('ClassBody')) return 'super';
  const hasOwnThis = isInside('ClassBody', 'FunctionExpression', 'FunctionDeclaration');
  return node.type === 'ThisExpression' && !hasOwnThis ? 'this' : undefined;
}

function analyze(source: string): FunctionSyntax {
  const { walk, scope } = javaScriptParser();
  const form = formOf(source);
  const text = portableText(source, form);
  const program = parse(text, form);
  // Acorn's tree is the ESTree that eslint-scope reads, though each package declares its own types for it.
  const scopes = scope.analyze(program as never, { ecmaVersion: 2022, ignoreEval: true, fallback: 'iteration' });
  const references = new Map(scopes.scopes[0].through.map((each) => [each.identifier as object, each]));
  const variables = new Map<string, FreeVariable>();
  let borrowed: string | undefined;
  let loops = false;
  walk.fullAncestor(program, (node, _, ancestors) => {
    borrowed ??= borrowedName(ancestors);
    loops ||= /^(For|While|DoWhile)/.test(node.type);
    const reference = references.get(node);
    if (!reference) return;
    const { name } = reference.identifier;
    const variable = variables.get(name) ?? {
      name,
      isAssigned: false,
      isChanged: false,
      isNeededToDefine: false,
      members: new Set(),
    };
    variables.set(name, variable);
    variable.isAssigned ||= reference.isWrite();
    variable.isChanged ||= changesValue(ancestors);
    variable.isNeededToDefine ||= form !== 'function' && !ancestors.some(isDeferred);
    const parent = ancestors[ancestors.length - 2];
    if (parent.type === 'MemberExpression' && !parent.computed && parent.property.type === 'Identifier')
      variable.members?.add(parent.property.name);
    else variable.members = undefined;
  });
  if (variables.has('arguments')) borrowed = 'arguments';
  return { text, form, variables: [...variables.values()], borrowed, loops };
}

/** Whether the code inside `node` runs later than the definition of the class around it. */
function isDeferred(node: AnyNode): boolean {
  return node.type.includes('Function') || (node.type === 'PropertyDefinition' && !node.static && !node.computed);
}

export function syntaxOf(source: string): FunctionSyntax {
  const syntax = analyses.get(source) ?? analyze(source);
  analyses.set(source, syntax);
  return syntax;
}
