import type { Backend } from '../../backend/backend.js';
import { notImplemented } from '../../common/errors.js';
import { LocalBackend } from '../../session/local-backend.js';

const stoppers = new WeakMap<Backend, Set<() => Promise<void>>>();

/** Streams run only in this process. */
export function localBackend(backend: Backend): LocalBackend {
  if (backend instanceof LocalBackend) return backend;
  throw notImplemented('Streaming through Spark Connect');
}

/** Has a stream stop with its session, unless it has ended by then. */
export function stopWithSession(backend: Backend, stop: () => Promise<void>, ended: Promise<void>): void {
  const all = stoppers.get(backend) ?? new Set();
  stoppers.set(backend, all.add(stop));
  ended.then(() => all.delete(stop));
}

/** Gives nothing when no stream is running. */
export function stopStreams(backend: Backend): Promise<unknown> | undefined {
  const all = [...(stoppers.get(backend) ?? [])];
  return all.length > 0 ? Promise.all(all.map((stop) => stop())) : undefined;
}
