"""The DataFrame examples, written in PySpark. From the repository's root, this rewrites dataframe-answers.json:
.cache/python/bin/python test/examples/dataframe-answers.py"""
import contextlib
import io
import json
import os
import subprocess
import sys
import tempfile

from pyspark.sql import SparkSession, Window
from pyspark.sql import functions as F

os.environ.update(SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable)
root = os.getcwd()
scratch = tempfile.TemporaryDirectory()
os.chdir(scratch.name)
settings = {"spark.ui.enabled": "false", "spark.sql.shuffle.partitions": "1", "visits": f"{root}/examples/warehouse/visits"}
spark = SparkSession.builder.master("local[1]").config(map=settings).enableHiveSupport().getOrCreate()
spark.sparkContext.setLogLevel("OFF")


def read(file, schema):
    return spark.read.schema(schema).csv(f"{root}/examples/students/{file}")


students = read("students.csv", "id STRING, name STRING, age INT, gender STRING, class STRING")
scores = read("scores.csv", "student STRING, course STRING, score INT")
totals = scores.groupBy("student").agg(F.sum("score").alias("total"))


def basics():
    students.printSchema()
    students.selectExpr("name", "age + 1 AS next_age").show(3, False)
    students.where("gender = '女' AND age < 23 AND class LIKE '理科%'").select("id", "name").show()
    students.groupBy("class").agg(F.count("id").alias("size"), F.avg("age").alias("mean_age")).orderBy("class").show()
    best = students.join(totals, students.id == totals.student).withColumn("share", F.round(F.col("total") / 450, 2))
    best.orderBy(F.desc("total"), "id").limit(3).select("name", "total", "share").show()
    low = students.join(scores.withColumnRenamed("student", "id"), "id").where("score < 90")
    low.select("name", "course", "score").orderBy("score").show()


def ranking():
    whole = Window.partitionBy("class")
    by_total, in_turn = whole.orderBy(F.desc("total")), whole.orderBy(F.desc("total"), "id")
    students.join(totals, students.id == totals.student).select(
        "class", "name", "total",
        F.row_number().over(in_turn).alias("place"),
        F.rank().over(by_total).alias("rank"),
        F.dense_rank().over(by_total).alias("dense_rank"),
        (F.lag("total", 1, 750).over(in_turn) - F.col("total")).alias("gap"),
        F.sum("total").over(in_turn).alias("running"),
        F.avg("total").over(whole).alias("class_mean"),
        F.count("id").over(whole).alias("class_size"),
    ).where("place <= 3").orderBy("class", "place").show()


def rows_to_columns():
    courses = ["chinese", "english", "maths"]
    texts = read("scores.csv", "student STRING, course STRING, score STRING").where("student < '1004'")
    sums = [F.sum(F.when(F.col("course") == each, F.col("score")).otherwise(0)).alias(each) for each in courses]
    wide = texts.groupBy("student").agg(*sums)
    wide.orderBy("student").show()
    texts.groupBy("student").pivot("course").agg(F.max("score")).orderBy("student").show()
    by_course = F.create_map(*[part for each in courses for part in (F.lit(each), F.col(each))])
    wide.select("student", F.explode(by_course).alias("course", "score")).orderBy("student", "course").show()


def word_count():
    path = f"{root}/examples/word-count/words.txt"
    for lines in [spark.read.text(path).toDF("line"), spark.read.option("sep", "\n").schema("line STRING").csv(path)]:
        words = lines.select(F.explode(F.split("line", ",")).alias("word"))
        words.groupBy("word").count().orderBy(F.desc("count"), "word").show()


def user_functions():
    staff = spark.createDataFrame([("Mira", "ops", 3100), ("欧阳青", "ops", 4400), ("Tom", "lab", 5200)], ["name", "team", "pay"])
    staff.select("name", F.udf(lambda pay: pay // 2000, "int", useArrow=False)("pay").alias("band")).show()
    greet = F.udf(lambda name: f"Hello, {name[0]}{'*' * (len(name) - 1)}", useArrow=False)
    staff.select(greet("name").alias("greeting")).show()
    staff.groupBy("team").agg(F.avg("pay").alias("pay")).orderBy("team").show()
    staff.select(F.avg("pay").alias("pay")).show()


def typed_rows():
    rows = [("Ines", "Porto", 34), ("李雷", "成都", 17), ("韩梅", "成都", 41), ("Rui", "Porto", 58)]
    people = spark.createDataFrame(rows, ["name", "city", "age"]).rdd
    people.filter(lambda p: p.age >= 18).map(lambda p: f"{p.name} of {p.city}").toDF("string").show()
    oldest = people.keyBy(lambda p: p.city).reduceByKey(lambda a, b: a if a.age > b.age else b)
    oldest.mapValues(lambda p: p.name).toDF(["city", "oldest"]).orderBy("city").show()
    decades = people.map(lambda p: (p.name, p.age // 10))
    decades.toDF(["name", "decade"]).where("decade > 3").show()
    decades.values().toDF("bigint").orderBy("value").show()


def broadcast_join():
    def report(what, frame, operator):
        print(f"{what}: {str(operator in frame._jdf.queryExecution().executedPlan().toString()).lower()}")

    sales = spark.range(100_000).selectExpr("id % 3 AS shop", "id % 7 AS amount")
    shops = spark.sql("SELECT * FROM VALUES (0L, 'North'), (1L, 'South'), (2L, '西城') t(shop, name)")
    sales.createOrReplaceTempView("sales")
    shops.createOrReplaceTempView("shops")
    spark.conf.set("spark.sql.autoBroadcastJoinThreshold", -1)
    report("broadcast with the threshold off", sales.join(shops, "shop"), "BroadcastHashJoin")
    report("broadcast by function", sales.join(F.broadcast(shops), "shop"), "BroadcastHashJoin")
    hinted = spark.sql("SELECT /*+ BROADCAST(a) */ * FROM sales JOIN shops a USING (shop)")
    report("broadcast by hint", hinted, "BroadcastHashJoin")
    spark.conf.set("spark.sql.autoBroadcastJoinThreshold", "10m")
    report("broadcast under the threshold", sales.join(shops, "shop"), "BroadcastHashJoin")
    spark.sql("CACHE TABLE sales")
    report("in memory after CACHE TABLE", spark.table("sales"), "InMemory")
    spark.sql("UNCACHE TABLE sales")
    report("in memory after UNCACHE TABLE", spark.table("sales"), "InMemory")
    sums = sales.join(shops, "shop").groupBy("name").sum("amount").persist()
    report("in memory after persist", sums.orderBy("name"), "InMemory")
    sums.orderBy("name").show()


def load():
    with open(f"{root}/examples/warehouse/load.sql", encoding="utf-8") as script:
        for statement in script.read().split(";")[:-1]:
            for row in spark.sql(statement).collect():
                print(row.tableName if "tableName" in row else "\t".join(row))


def warehouse():
    spark.table("visits").groupBy("day").pivot("page").count().na.fill(0).orderBy("day").show()


def lines_of(job):
    with contextlib.redirect_stdout(io.StringIO()) as output:
        job()
    return output.getvalue().rstrip().split("\n")


JOBS = {
    "warehouse/load.sql": load,
    "warehouse/report.mjs": warehouse,
    "students/basics.mjs": basics,
    "students/ranking.mjs": ranking,
    "students/rows-to-columns.mjs": rows_to_columns,
    "word-count/dataframe.mjs": word_count,
    "user-functions/user-functions.mjs": user_functions,
    "typed-rows/typed-rows.ts": typed_rows,
    "broadcast-join/broadcast-join.mjs": broadcast_join,
}
answers = {name: lines_of(job) for name, job in JOBS.items()}
os.chdir(root)
with open("test/examples/dataframe-answers.json", "w", encoding="utf-8") as file:
    json.dump(answers, file, ensure_ascii=False, indent=2)
subprocess.run(["npx", "biome", "format", "--write", file.name], check=True)
