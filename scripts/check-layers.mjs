// Fails when a folder of src/ imports from its own layer or one above it, or when files import each other in a cycle.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

/** Top layer first. */
const LAYERS = [
  ['index.ts', 'cli', 'worker'],
  ['api'],
  ['streaming'],
  ['session', 'connect'],
  ['backend', 'parser', 'analyzer', 'optimizer', 'physical'],
  ['catalog', 'codegen', 'dataflow', 'ui'],
  ['functions'],
  ['datasource', 'rdd'],
  ['plan', 'columnar', 'io', 'closure'],
  ['types', 'memory'],
  ['common'],
];

const root = process.argv[2] ?? 'src';
const folderOf = (file) => file.split('/')[0];
const layerOf = (file) => LAYERS.findIndex((layer) => layer.includes(folderOf(file)));

function importsOf(file) {
  const text = readFileSync(`${root}/${file}`, 'utf8');
  return [...text.matchAll(/(?:from |import |import\()'(\.[^']*)\.js'/g)].map(
    ([, target]) => `${posix.join(posix.dirname(file), target)}.ts`,
  );
}

const files = readdirSync(root, { recursive: true }).filter((file) => file.endsWith('.ts'));
const graph = new Map(files.map((file) => file.replaceAll('\\', '/')).map((file) => [file, importsOf(file)]));
const faults = [];

for (const [file, targets] of graph) {
  if (layerOf(file) < 0) faults.push(`${file} belongs to no layer`);
  for (const target of targets) {
    if (folderOf(target) !== folderOf(file) && layerOf(target) <= layerOf(file)) {
      faults.push(`${file} imports ${target}, which is not in a lower layer`);
    }
  }
}

const finished = new Set();
function findCycles(file, trail) {
  if (finished.has(file)) return;
  if (trail.includes(file)) {
    faults.push(`import cycle: ${[...trail.slice(trail.indexOf(file)), file].join(' -> ')}`);
    return;
  }
  for (const target of graph.get(file) ?? []) findCycles(target, [...trail, file]);
  finished.add(file);
}
for (const file of graph.keys()) findCycles(file, []);

for (const fault of faults) console.error(fault);
console.log(`${graph.size} files, ${faults.length} layer or cycle faults`);
process.exitCode = faults.length > 0 ? 1 : 0;
