"""Prints, as JSON, what each function of pyspark.sql.functions takes. record-signatures.mjs runs it."""
import inspect
import json
import re

from pyspark.sql import functions


def kind_of(annotation):
    text = str(annotation)
    if "Callable" in text:
        counts = [parameters.count("Column") for parameters in re.findall(r"Callable\[\[(.*?)\]", text)]
        return "lambda" + "".join(map(str, counts))
    words = set(re.findall(r"\w+", text))
    is_number = bool(words & {"int", "float"})
    if "ColumnOrName" in words:
        return "name|number" if is_number else "name"
    for word, kind in [("Mapping", "options"), ("StructType", "type"), ("Sequence", "numbers"), ("Any", "value"),
                       ("str", "string"), ("bool", "boolean")]:
        if word in words:
            return kind
    return "number" if is_number else "column"


def describe(parameter):
    if parameter.kind == parameter.VAR_POSITIONAL:
        return "..." + kind_of(parameter.annotation)
    return kind_of(parameter.annotation) + ("" if parameter.default is parameter.empty else "?")


print(json.dumps({
    name: " ".join(map(describe, inspect.signature(function).parameters.values()))
    for name, function in inspect.getmembers(functions, inspect.isfunction)
    if name in functions.__all__
}, indent=2))
