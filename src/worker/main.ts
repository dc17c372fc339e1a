// The entry point of a worker thread.
import '../api/aggregator.js';
import { DATAFLOW_COMPUTATIONS } from '../dataflow/computations.js';
import { SQL_COMPUTATIONS } from '../physical/computations.js';
import { serveTasks } from '../rdd/worker-protocol.js';

serveTasks([...SQL_COMPUTATIONS, ...DATAFLOW_COMPUTATIONS]);
