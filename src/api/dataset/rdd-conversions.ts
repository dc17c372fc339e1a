// Gives RDDs `toDF` and `toDS`. Datasets are built on RDDs, so these are added from outside, as Scala's implicits add them.
import { backendOf } from '../../session/local-backend.js';
import type { GivenSchema } from '../../types/javascript/layout.js';
import { type DataFrame, type Dataset, datasetOfRdd } from '../dataframe.js';
import { RDD } from '../rdd/rdd.js';

declare module '../rdd/rdd.js' {
  interface RDD<out T> {
    /** Takes the names of the columns, or a schema such as `id INT, name STRING`. Types not given come from the first rows. */
    toDF(...namesOrSchema: string[] | [GivenSchema]): DataFrame;
    toDS<U>(this: RDD<U>, schema?: GivenSchema): Dataset<U>;
  }
}

RDD.prototype.toDS = function (schema) {
  return datasetOfRdd(backendOf(this.driver), this, schema);
};

RDD.prototype.toDF = function (...args) {
  const [first] = args;
  const areNames = typeof first === 'string' && (args.length > 1 || !/[\s:]/.test(first));
  return this.toDS(areNames ? args.map(String) : first).toDF();
};
