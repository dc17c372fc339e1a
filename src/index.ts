import './api/dataset/rdd-conversions.js';

export { Aggregator } from './api/aggregator.js';
export type { Catalog, ColumnInfo, DatabaseInfo, TableInfo, TableOptions } from './api/catalog.js';
export { Column, type ColumnOrName, type ColumnOrValue, type NamedColumn } from './api/column.js';
export type { DataSourceRegistration } from './api/data-sources.js';
export { DataFrame, Dataset, type KeyValueGroupedDataset } from './api/dataframe.js';
export type { ShowOptions } from './api/dataset/actions.js';
export type { GroupedData } from './api/dataset/grouped-data.js';
export type { JoinType } from './api/dataset/join-types.js';
export type { DataFrameNaFunctions } from './api/dataset/na-functions.js';
export type { ColumnName } from './api/dataset/row-types.js';
export type { DataFrameStatFunctions } from './api/dataset/stat-functions.js';
export * as functions from './api/functions.js';
export type { LiteralValue } from './api/literals.js';
export type { ActionOptions, OptionValue } from './api/options.js';
export { RDD } from './api/rdd/rdd.js';
export { SparkContext, type TextFileOptions } from './api/rdd/spark-context.js';
export type { Statistics } from './api/rdd/statistics.js';
export { StorageLevel } from './api/rdd/storage-level.js';
export type { DataFrameReader } from './api/reader.js';
export type { RuntimeConfig } from './api/runtime-config.js';
export type { Schema } from './api/schema.js';
export { type PendingDataFrame, type SessionBuilder, SparkSession, type SqlParameters } from './api/spark-session.js';
export { DStream } from './api/streaming/dstream.js';
export { type Duration, Milliseconds, Minutes, Seconds } from './api/streaming/duration.js';
export { type ConsumerRecord, type KafkaDStream, KafkaUtils } from './api/streaming/kafka-dstream.js';
export type { StreamingQueryManager } from './api/streaming/query-manager.js';
export type { DataStreamReader } from './api/streaming/stream-reader.js';
export type { DataStreamWriter, Trigger } from './api/streaming/stream-writer.js';
export { StreamingContext } from './api/streaming/streaming-context.js';
export type { UDFRegistration, UserDefinedFunction } from './api/user-functions.js';
export { Window, type WindowSpec } from './api/window.js';
export type { DataFrameWriter, SaveModeName } from './api/writer.js';
export {
  AccumulatorV2,
  type CollectionAccumulator,
  type DoubleAccumulator,
  type LongAccumulator,
} from './closure/accumulator.js';
export type { Broadcast } from './closure/broadcast.js';
export { TaskContext } from './closure/task-context.js';
export { SparkError } from './common/errors.js';
export { HashPartitioner, Partitioner } from './dataflow/partitioner.js';
export { type Partitioning, RangePartitioner } from './dataflow/recipes/partitioning.js';
export type { DataSource, DataSourceRequest } from './datasource/custom/custom-format.js';
export type { OffsetRange } from './datasource/kafka/offsets.js';
export { ManualClock } from './streaming/clock.js';
export type { StreamingQueryProgress } from './streaming/structured/progress.js';
export type { StreamingQuery } from './streaming/structured/streaming-query.js';
export type { DataType, StructField, StructType } from './types/data-type.js';
export type { Row } from './types/javascript/rows.js';
export { Timestamp } from './types/javascript/timestamp.js';
