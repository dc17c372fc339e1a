import { SparkError } from './errors.js';

/** Where one of Spark's storage levels keeps data, if anywhere. Replicas and serialization mean nothing on one machine. */
export function storageOf(level: string): 'memory' | 'disk' | 'both' | undefined {
  if (/^DISK_ONLY(_[23])?$/i.test(level)) return 'disk';
  if (/^MEMORY_ONLY(_SER)?(_2)?$/i.test(level)) return 'memory';
  if (/^(OFF_HEAP|MEMORY_AND_DISK(_SER|_DESER)?(_2)?)$/i.test(level)) return 'both';
  if (/^NONE$/i.test(level)) return undefined;
  throw new SparkError('INVALID_PARAMETER_VALUE', `${level} is not a storage level, such as MEMORY_AND_DISK.`);
}
