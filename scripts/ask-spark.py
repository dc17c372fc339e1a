"""The Python side of spark-oracle.mjs. Each line of standard input is a request, and gets a line on descriptor 3."""
import json
import logging
import os
import sys

import py4j.java_gateway
import py4j.protocol
from pyspark.sql import SparkSession

os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
launch = json.loads(sys.argv[1])
zone = launch["timeZone"]
quick_start = "" if launch["large"] else "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m -Xms1g"
root = (
    SparkSession.builder.master("local[1]")
    .config("spark.driver.extraJavaOptions", f"-Duser.timezone={zone} {quick_start} -XX:+UseSerialGC")
    .config("spark.sql.datetime.java8API.enabled", "true")
    .config("spark.driver.extraClassPath", os.pathsep.join(launch["jars"]))
    .config("spark.driver.memory", "4g")
    .config("spark.ui.enabled", "false")
    .config("spark.ui.showConsoleProgress", "false")
    .config("spark.sql.shuffle.partitions", "1")
    .config("spark.sql.session.timeZone", zone)
    .config(map=launch["settings"])
    .getOrCreate()
)
# Tasks read their settings from these properties, which only a Dataset's own actions would fill in.
for key, value in launch["settings"].items():
    root.sparkContext.setLocalProperty(key, value)
root.sparkContext.setLogLevel("OFF")
logging.disable(logging.CRITICAL)
# PySpark's translation of Java's exceptions takes longer than a small query does.
py4j.java_gateway.get_return_value = py4j.protocol.get_return_value
# HiveResult is what the spark-sql command prints with.
print_rows = root._jvm.org.apache.spark.sql.execution.HiveResult.hiveResultString
set_active = root._jvm.org.apache.spark.sql.classic.SparkSession.setActiveSession


def condition_of(error):
    try:
        return error.java_exception.getCondition()
    except Exception:
        return None


def answer(session, sql):
    try:
        frame = session.sql(sql)
        rows = print_rows(frame.queryExecution().executedPlan())
        lines = rows.mkString("\n").split("\n") if rows.nonEmpty() else []
        return [frame.schema().catalogString(), *lines]
    except py4j.protocol.Py4JJavaError as error:
        return [f"error {condition_of(error) or '_LEGACY'}"]


with open(3, "w", encoding="utf-8") as out:
    for line in sys.stdin:
        request = json.loads(line)
        if request["newSession"]:
            current = root._jsparkSession.newSession()
            set_active(current)
        print(json.dumps([answer(current, sql) for sql in request["statements"]]), file=out, flush=True)
