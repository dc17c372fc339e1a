import { dslModules } from './dsl.mjs';
import { referencePage } from './reference-page.mjs';

/** The path and text of each file that is made from the function definitions. It takes the exports of documentation.ts. */
export function generatedFiles({ documentedFamilies, UNIMPLEMENTED_FUNCTIONS }) {
  const families = documentedFamilies();
  return [
    ['docs/functions.md', referencePage(families, UNIMPLEMENTED_FUNCTIONS)],
    ...dslModules(families).map(([name, text]) => [`src/api/functions/generated/${name}`, text]),
  ];
}
