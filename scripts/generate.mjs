// Writes all that is made from definitions in src/: the functions of the DataFrame API, two pages of the manual, and
// the additions to the snapshot of the public API.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import * as documentation from '../src/functions/documentation.js';
import { configurationPage } from './configuration-page.mjs';
import { generatedFiles } from './functions/generated-files.mjs';

const FOLDER = 'src/api/functions/generated';

const files = generatedFiles(documentation);
rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER);
for (const [path, text] of files) writeFileSync(path, text);
writeFileSync('docs/configuration.md', configurationPage());

// It imports the library, and so the files above. It only adds: a break must be made by hand, on purpose.
const { promisedApi, publicApi, SNAPSHOT } = await import('./public-api.mjs');
writeFileSync(SNAPSHOT, `${[...new Set([...promisedApi(), ...publicApi()])].sort().join('\n')}\n`);
