"""The Python side of spark-oracle.mjs: reads its request from standard input, and writes answers.json."""
import json
import logging
import os
import sys

from pyspark.sql import SparkSession

os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
request = json.load(sys.stdin)
zone = request["timeZone"]
quick_start = "" if request["large"] else "-XX:TieredStopAtLevel=1"
root = (
    SparkSession.builder.master("local[1]")
    .config("spark.driver.extraJavaOptions", f"-Duser.timezone={zone} {quick_start} -XX:+UseSerialGC")
    .config("spark.sql.datetime.java8API.enabled", "true")
    .config("spark.driver.extraClassPath", os.pathsep.join(request["jars"]))
    .config("spark.driver.memory", "4g")
    .config("spark.ui.enabled", "false")
    .config("spark.ui.showConsoleProgress", "false")
    .config("spark.sql.shuffle.partitions", "1")
    .config("spark.sql.session.timeZone", zone)
    .getOrCreate()
)
root.sparkContext.setLogLevel("OFF")
logging.disable(logging.CRITICAL)
jvm = root._jvm


def condition_of(error):
    """PySpark wraps most of Spark's exceptions, and hands the others over as Java objects."""
    try:
        return getattr(error, "java_exception", error).getCondition()
    except Exception:
        return None


def answer(session, sql):
    try:
        frame = session.sql(sql)._jdf
        # HiveResult is what the spark-sql command prints with.
        rows = jvm.org.apache.spark.sql.execution.HiveResult.hiveResultString(frame.queryExecution().executedPlan())
        lines = rows.mkString("\n").split("\n") if rows.nonEmpty() else []
        return [frame.schema().catalogString(), *lines]
    except Exception as error:
        return [f"error {condition_of(error) or '_LEGACY'}"]


def run(script):
    session = root.newSession()
    jvm.org.apache.spark.sql.classic.SparkSession.setActiveSession(session._jsparkSession)
    return [answer(session, sql) for sql in script]


with open("answers.json", "w", encoding="utf-8") as out:
    json.dump([run(script) for script in request["scripts"]], out)
