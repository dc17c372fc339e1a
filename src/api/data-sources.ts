import { pathToFileURL } from 'node:url';
import { registerFormat } from '../datasource/registry.js';

/** Formats of the user's own. A name is known to every session of the process. */
export class DataSourceRegistration {
  /** `module` is the path or `file:` URL of a module whose default export is a `DataSource`. */
  register(name: string, module: string | URL): void {
    const text = String(module);
    registerFormat(name, text.startsWith('file:') ? text : pathToFileURL(text).href);
  }
}
