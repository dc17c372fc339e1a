"""Runs real Spark for the benchmark. start.mjs has the protocol, and programs.mjs the same programs for Firesteel."""
import json
import os
import sys
import time
from math import isqrt
from operator import add

from pyspark.sql import SparkSession

PARTITIONS = 16

os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
os.environ["PYSPARK_PYTHON"] = sys.executable
options = json.loads(sys.argv[1])
spark = (
    SparkSession.builder.master(f"local[{options['threads']}]")
    .config("spark.driver.memory", "8g")
    .config("spark.ui.enabled", "false")
    .config("spark.ui.showConsoleProgress", "false")
    .config("spark.log.level", "OFF")
    .config("spark.sql.shuffle.partitions", options["sparkPartitions"])
    .config("spark.shuffle.compress", "false")
    .getOrCreate()
)


def query(sql):
    frame = spark.sql(sql)._jdf
    # HiveResult is what the spark-sql command prints with.
    rows = spark._jvm.org.apache.spark.sql.execution.HiveResult.hiveResultString(frame.queryExecution().executedPlan())
    return [frame.schema().catalogString(), *(rows.mkString("\n").split("\n") if rows.nonEmpty() else [])]


def word_count(path):
    words = spark.sparkContext.textFile(path).flatMap(lambda line: line.split(" "))
    counts = words.map(lambda word: (word, 1)).reduceByKey(add).collect()
    return ["", f"{len(counts)}\t{sum(len(word) * count for word, count in counts)}"]


def scalar_udf(rows):
    spark.udf.register("scramble", lambda id: (id * 31 + 7) % 1000, "bigint")
    return query(f"SELECT sum(scramble(id)) FROM range({rows})")


def is_prime(number):
    for divisor in range(2, isqrt(number) + 1):
        if number % divisor == 0:
            return False
    return number > 1


def count_primes(end):
    flags = spark.sparkContext.range(0, end, 1, PARTITIONS).map(lambda number: int(is_prime(number)))
    return ["", str(flags.reduce(add))]


PROGRAMS = {"wordCount": word_count, "scalarUdf": scalar_udf, "countPrimes": count_primes}


def answer(request):
    """The answer is the schema and then the printed rows."""
    try:
        start = time.perf_counter()
        lines = PROGRAMS[request["program"]](request["input"]) if "program" in request else query(request["sql"])
        return {"ms": (time.perf_counter() - start) * 1000, "answer": lines}
    except Exception as error:
        return {"error": str(error)[:500]}


with os.fdopen(3, "w") as replies:
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), file=replies, flush=True)
