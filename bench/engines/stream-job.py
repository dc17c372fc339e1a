"""Real Spark's side of streaming.mjs. It prints each batch's rows and time."""
import json
import os
import sys

from pyspark.sql import SparkSession

os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
job = json.loads(sys.argv[1])
spark = (
    SparkSession.builder.master(f"local[{job['threads']}]")
    .config("spark.driver.memory", "4g")
    .config("spark.driver.extraClassPath", job["jars"])
    .config("spark.ui.enabled", "false")
    .config("spark.ui.showConsoleProgress", "false")
    .config("spark.log.level", "OFF")
    .config("spark.sql.shuffle.partitions", job["threads"])
    .getOrCreate()
)
events = spark.readStream.format("kafka").options(**job["source"]).load().selectExpr(job["parse"]).select("event.*")
events.withWatermark("at", "5 seconds").createOrReplaceTempView("events")
writer = spark.sql(job["count"]).writeStream.option("checkpointLocation", job["checkpoint"])
query = writer.trigger(availableNow=True).start(job["output"])
query.awaitTermination()
print(json.dumps([{"rows": each["numInputRows"], "ms": each["batchDuration"]} for each in query.recentProgress]))
