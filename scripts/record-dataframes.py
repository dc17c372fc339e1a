"""Runs the DataFrame programs on standard input in real Spark, and writes its answers to the file that is named."""
import json
import logging
import os
import re
import sys

from pyspark.sql import DataFrame, SparkSession, Window, functions

os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
os.environ["PYSPARK_PYTHON"] = sys.executable
spark = SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false")
spark = spark.config("spark.sql.shuffle.partitions", "1").config("spark.ui.showConsoleProgress", "false").getOrCreate()
spark.sparkContext.setLogLevel("OFF")
logging.disable(logging.CRITICAL)

# What Python spells as an operator, in another way, or not as a call.
SPELLINGS = {
    "equalTo": "__eq__", "gt": "__gt__", "lt": "__lt__", "plus": "__add__", "mod": "__mod__", "negate": "__neg__",
    "tryCast": "try_cast", "descNullsLast": "desc_nulls_last", "ascNullsFirst": "asc_nulls_first",
    "showString": "_show_string",
}
DataFrame.col = lambda self, name: self[name]
names = {"spark": spark, "F": functions, "Window": Window, "Map": dict, "true": True, "false": False, "null": None}


def python_of(program):
    program = re.sub(r"\.(columns|dtypes)\(\)", r".\1", program)
    return re.sub(r"\.(\w+)\(", lambda call: f".{SPELLINGS.get(call[1], call[1])}(", program)


def answer(program):
    try:
        result = eval(python_of(program), names)
        if not isinstance(result, DataFrame):
            return result
        return [result.schema.simpleString(), *result._show_string(1000, 0).splitlines()[3:-1]]
    except Exception as error:
        return {"error": error.getCondition()}


answers = {}
for line in json.load(sys.stdin):
    if re.match(r"\w+ = ", line):
        exec(python_of(line), names)
    else:
        answers[line] = answer(line)
with open(sys.argv[1], "w", encoding="utf-8") as file:
    json.dump(answers, file, ensure_ascii=False, indent=2)
