import { resolve } from 'node:path';
import { notImplemented } from '../common/errors.js';

/** The absolute path that a user's path or `file:` URI names. As in Hadoop, a URI is not percent-decoded. */
export function localPath(location: string): string {
  if (/^file:/i.test(location)) return resolve(location.replace(/^file:(\/\/(localhost)?(?=\/))?(\/(?=[a-z]:))?/i, ''));
  const scheme = /^([a-z][a-z\d+.-]+):\//i.exec(location)?.[1];
  if (scheme !== undefined) throw notImplemented(`The ${scheme}:// file system`);
  return resolve(location);
}
