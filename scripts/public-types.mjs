// The package's types as a sorted list: a line for each declaration that an export leads to, and for each member.
// It says nothing of files, so moving code does not change it.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const DECLARED = /^(?:export )?(?:declare )?((?:abstract )?(class|interface|type|const|function) (\w+)[\s\S]*)/;

const oneLine = (text) =>
  text
    .replace(/\s+/g, ' ')
    .replace(/import\("[^"]+"\)\./g, '')
    .trim();

/** tsc starts each statement in a line's first column, and indents all that is inside it by four spaces. */
const statementsIn = (text) => text.split(/\n(?=[^\s})\]>])/).map((each) => each.trim());
const bodyOf = (text) => text.slice(text.indexOf('\n') + 1, text.lastIndexOf('\n')).replace(/^ {4}/gm, '');

/** A module's declarations by name, where its other names come from, and what it exports. */
function parseModule(path) {
  const text = readFileSync(path, 'utf8').replace(/^ *\/\*\*[\s\S]*?\*\/\n/gm, '');
  const module = {
    path,
    declared: new Map(),
    links: new Map(),
    exported: new Map(),
    stars: [],
    effects: [],
    added: [],
  };
  for (const statement of statementsIn(text)) {
    const specifier = /['"](\.[^'"]+)\.js['"];$/.exec(statement)?.[1];
    const from = specifier && join(dirname(path), `${specifier}.d.ts`);
    const [, declaration, kind, name] = DECLARED.exec(statement) ?? [];
    const isExport = statement.startsWith('export');
    const list = /^(?:import|export) (?:type )?\{([^}]*)\}/.exec(statement)?.[1];
    if (name) {
      module.declared.set(name, [...(module.declared.get(name) ?? []), { kind, declaration }]);
      if (isExport) module.exported.set(name, name);
    } else if (list !== undefined) {
      for (const [, original, alias = original] of list.matchAll(/(?:type )?(\w+)(?: as (\w+))?/g)) {
        if (from) module.links.set(alias, { from, original });
        if (isExport) module.exported.set(alias, from ? alias : original);
      }
    } else if (statement.startsWith('declare module')) module.added.push(...statementsIn(bodyOf(statement)));
    else if (isExport && from) module.stars.push({ from, namespace: /\* as (\w+)/.exec(statement)?.[1] });
    else if (from) module.effects.push(from);
  }
  return module;
}

function linesOf(kind, name, declaration) {
  if (kind !== 'class' && kind !== 'interface') return [oneLine(declaration)];
  const opening = declaration.lastIndexOf('{\n', declaration.search(/\n {4}(?! )|\n\}$/) + 1);
  const members = statementsIn(bodyOf(declaration.slice(opening))).filter((each) => /^(?!private|#|\{?$)/.test(each));
  return [oneLine(declaration.slice(0, opening)), ...members.map((member) => `${name}: ${oneLine(member)}`)];
}

function listTypes(entry) {
  const [modules, lines, seen] = [new Map(), new Set(), new Set()];
  const moduleAt = (path) => modules.get(path) ?? modules.set(path, parseModule(path)).get(path);

  function add(module, found) {
    for (const line of found) {
      lines.add(line);
      for (const [word] of line.matchAll(/(?<=typeof )\w+|\b[A-Z]\w*/g)) follow(module, word);
    }
  }

  function follow(module, name) {
    if (seen.size === seen.add(`${module.path} ${name}`).size) return;
    const link = module.links.get(name);
    if (link) follow(moduleAt(link.from), moduleAt(link.from).exported.get(link.original));
    for (const { kind, declaration } of module.declared.get(name) ?? []) add(module, linesOf(kind, name, declaration));
  }

  function addExports(module, prefix) {
    for (const [name, local] of module.exported) {
      const isPlain = prefix && name === local && module.declared.has(name);
      if (isPlain)
        add(
          module,
          module.declared.get(name).map(({ declaration }) => `${prefix}${oneLine(declaration)}`),
        );
      else {
        lines.add(`${prefix}export ${name}${name === local ? '' : ` = ${local}`}`);
        if (!prefix || !module.declared.has(local)) follow(module, local);
      }
    }
    for (const { from, namespace } of module.stars) addExports(moduleAt(from), namespace ? `${namespace}: ` : prefix);
    for (const other of module.effects.map(moduleAt)) {
      for (const [, declaration, kind, name] of other.added.map((each) => DECLARED.exec(each)))
        add(other, linesOf(kind, name, declaration));
    }
  }

  addExports(moduleAt(entry), '');
  return [...lines];
}

export function emitDeclarations(folder) {
  const flags = ['--declaration', '--emitDeclarationOnly', '--stripInternal', '--noCheck', '--outDir', folder];
  execFileSync(join(root, 'node_modules/.bin/tsc'), flags, { cwd: root });
}

export function publicTypes() {
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-types-'));
  try {
    emitDeclarations(folder);
    return listTypes(join(folder, 'index.d.ts'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
