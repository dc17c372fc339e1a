// The entry point of a worker thread.
import { SQL_COMPUTATIONS } from '../physical/computations.js';
import { serveTasks } from '../rdd/worker-protocol.js';

serveTasks(SQL_COMPUTATIONS);
