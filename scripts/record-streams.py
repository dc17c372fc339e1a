"""Runs test/streaming/scenarios.json in real Spark, and writes what each batch gave to spark-batches.json beside it."""
import json
import os
import tempfile
from pathlib import Path

from pyspark.errors import PySparkException
from pyspark.sql import SparkSession

folder = Path(__file__).parent.parent / "test" / "streaming"
scenarios = json.loads((folder / "scenarios.json").read_text())
spark = (
    SparkSession.builder.master("local[1]")
    .config("spark.ui.enabled", False)
    .config("spark.sql.shuffle.partitions", 1)
    .config("spark.sql.session.timeZone", "UTC")
    .config("spark.driver.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
    .getOrCreate()
)


def run(scenario, scratch):
    source = scratch / "in"
    source.mkdir()
    stream = spark.readStream.schema(scenarios["schema"]).json(str(source))
    if "watermark" in scenario:
        stream = stream.withWatermark("t", scenario["watermark"])
    if "dropDuplicates" in scenario:
        stream = stream.dropDuplicates(scenario["dropDuplicates"])
    stream.createOrReplaceTempView("s")
    batches = []

    def keep(frame, _):
        batches.append(sorted(row[0] for row in frame.selectExpr("CAST(struct(*) AS STRING)").collect()))

    writer = spark.sql(scenario["sql"]).writeStream.outputMode(scenario["mode"]).foreachBatch(keep)
    query = writer.option("checkpointLocation", str(scratch / "checkpoint")).start()
    for index, feed in enumerate(scenarios["feeds"]):
        lines = [json.dumps({"t": t and f"2025-01-01T00:{t}Z", "k": k, "v": v}) for t, k, v in feed]
        (scratch / "next").write_text("\n".join(lines))
        os.rename(scratch / "next", source / f"{index}.json")
        query.processAllAvailable()
    query.stop()
    progress = {each["batchId"]: each for each in query.recentProgress if "addBatch" in each["durationMs"]}
    return [
        {
            "watermark": progress[index]["eventTime"].get("watermark"),
            "stateRows": sum(each["numRowsTotal"] for each in progress[index]["stateOperators"]),
            "rows": rows,
        }
        for index, rows in enumerate(batches)
    ]


answers = {}
for name, scenario in scenarios["queries"].items():
    with tempfile.TemporaryDirectory() as scratch:
        try:
            answers[name] = run(scenario, Path(scratch))
        except PySparkException as error:
            answers[name] = {"error": error.getCondition()}
(folder / "spark-batches.json").write_text(json.dumps(answers, ensure_ascii=False) + "\n")
