// The source of `functions`: a typed export per SQL function, with our parameter names and PySpark's conventions.
import { readFileSync } from 'node:fs';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const SIGNATURES = new Map(Object.entries(JSON.parse(read('pyspark-signatures.json'))));
const HEADER = '// Generated from the definitions in src/functions by `npm run generate`.\n';

/** The further names that the DataFrame API has for a SQL function. */
const API_NAMES = new Map([
  ['map', ['create_map']],
  ['negative', ['negate']],
  ['~', ['bitwise_not']],
  ['timestampadd', ['timestamp_add']],
  ['timestampdiff', ['timestamp_diff']],
]);
const RESERVED = new Set(['case', 'default', 'function', 'if', 'in', 'typeof']);

const lambdaKind = (parameters, ...counts) => ({
  type: `(${parameters.map((name) => `${name}: Column`).join(', ')}) => Column`,
  convert: (name) => `lambda(${name}, ${counts.join(', ')})`,
});
const converted = (type, converter) => ({ type, convert: (name) => `${converter}(${name})`, converter });
const plain = (type) => ({ type, convert: (name) => name });

/** By the words of pyspark-signatures.json. */
const KINDS = {
  name: converted('ColumnOrName', 'named'),
  'name|number': converted('ColumnOrName | number', 'named'),
  column: converted('Column', 'named'),
  type: converted('Column | DataType | string', 'typeText'),
  options: converted('FunctionOptions', 'optionMap'),
  string: plain('Column | string'),
  number: plain('Column | number'),
  numbers: plain('Column | number | readonly number[]'),
  boolean: plain('Column | boolean'),
  value: plain('ColumnOrValue'),
  lambda1: lambdaKind(['x'], 1),
  lambda12: lambdaKind(['x', 'index'], 1, 2),
  lambda2: lambdaKind(['x', 'y'], 2),
  lambda3: lambdaKind(['key', 'x', 'y'], 3),
};

const IMPORTS = [
  ['import type', '../../../types/data-type.js', ['DataType']],
  ['import type', '../../column.js', ['Column', 'ColumnOrName', 'ColumnOrValue']],
  ['import', '../arguments.js', ['call', 'type FunctionOptions', 'lambda', 'named', 'optionMap', 'typeText']],
];

function handWrittenNames() {
  const source = read('../../src/api/functions.ts') + read('../../src/api/functions/special-forms.ts');
  return new Set([...source.matchAll(/^export (?:const|function) (\w+)/gm)].map(([, name]) => name));
}

/** What stands between the parentheses of `name(a[, b])`, or the whole of `a LIKE b`. */
const argumentText = ({ usage }) => /^\w+\((.*?)\)/.exec(usage)?.[1] ?? usage;

/** For a function that PySpark lacks, every string is a column. */
function signatureFromUsage(definition) {
  const text = argumentText(definition);
  if (text.includes('...')) return '...name';
  return [...text.matchAll(/\w+/g)]
    .map(({ index }) => `name|number${text.slice(0, index).includes('[') ? '?' : ''}`)
    .join(' ');
}

function parametersOf(definition, signature) {
  const names = argumentText(definition).match(/\b[a-z]\w*/g) ?? [];
  return (signature.match(/\S+/g) ?? []).flatMap((word, index) => {
    const kind = KINDS[word.replace(/[.?]/g, '')];
    if (word.startsWith('...')) {
      const argument = kind.converter ? `...rest.map(${kind.converter})` : '...rest';
      return { declaration: `...rest: (${kind.type})[]`.replace(/\((\w+)\)/, '$1'), argument };
    }
    // A parameter that only PySpark has is passed on all the same, so that the engine refuses it.
    if (index === names.length) return { declaration: '...unsupported: never[]', argument: '...unsupported' };
    if (index > names.length) return [];
    const name = RESERVED.has(names[index]) ? `${names[index]}_` : names[index];
    return { declaration: `${name}${word.endsWith('?') ? '?' : ''}: ${kind.type}`, argument: kind.convert(name) };
  });
}

function declaration(definition, exported, sqlName) {
  const signature = SIGNATURES.get(exported) ?? SIGNATURES.get(definition.name) ?? signatureFromUsage(definition);
  const parameters = parametersOf(definition, signature);
  const local = RESERVED.has(exported) ? `${exported}_` : exported;
  const args = [`'${sqlName}'`, ...parameters.map(({ argument }) => argument)];
  const value = `(${parameters.map((each) => each.declaration).join(', ')}): Column => call(${args.join(', ')})`;
  const doc = `/** ${definition.doc.replaceAll('*/', '*\\/')} */`;
  return local === exported
    ? `${doc}\nexport const ${local} = ${value};\n`
    : `${doc}\nconst ${local} = ${value};\n\nexport { ${local} as ${exported} };\n`;
}

function declarationsOf(definition, handWritten) {
  const isCall = /^\w+\(/.test(definition.usage);
  return [definition.name, ...(definition.aliases ?? [])].flatMap((sqlName) => {
    const isExported = SIGNATURES.has(sqlName) || (isCall && /^\w+$/.test(sqlName));
    return [...(isExported ? [sqlName] : []), ...(API_NAMES.get(sqlName) ?? [])]
      .filter((exported) => !handWritten.has(exported))
      .map((exported) => declaration(definition, exported, sqlName));
  });
}

function moduleOf(declarations) {
  const code = declarations.join('\n').replace(/\/\*\*.*\*\//g, '');
  const imports = IMPORTS.flatMap(([keyword, path, names]) => {
    const used = names.filter((name) => new RegExp(`\\b${name.replace('type ', '')}\\b`).test(code));
    return used.length > 0 ? `${keyword} { ${used.join(', ')} } from '${path}';\n` : [];
  });
  return `${HEADER}${imports.join('')}\n${declarations.join('\n')}`;
}

/** Each file's name and text. */
export function dslModules(families) {
  const handWritten = handWrittenNames();
  const modules = [...families]
    .filter(([family]) => family !== 'syntax')
    .map(([family, definitions]) => [family, definitions.flatMap((each) => declarationsOf(each, handWritten))]);
  const exports = modules.map(([family]) => `export * from './${family}.js';\n`).sort();
  return [
    ...modules.map(([family, declarations]) => [`${family}.ts`, moduleOf(declarations)]),
    ['index.ts', HEADER + exports.join('')],
  ];
}
