"""The ways in which people and their programs save a text. Each gives the bytes of the file."""

import csv
import io
import re
import unicodedata


def each_line(change):
    return lambda text: "".join(change(line) + "\n" for line in text.splitlines()).encode()


def utf16(order, mark):
    return lambda text: (mark + text.replace("\n", "\r\n")).encode("utf-16-" + order)


def spreadsheet(separator=",", decimal=".", quoting=csv.QUOTE_MINIMAL, padding=0):
    def save(text):
        stream = io.StringIO()
        writer = csv.writer(stream, delimiter=separator, quoting=quoting)
        for row in csv.reader(io.StringIO(text)):
            cells = [cell.replace(".", decimal) if re.fullmatch(r"[-+.\de]+", cell) else cell
                     for cell in row]
            writer.writerow(cells + [""] * padding)
        return stream.getvalue().encode()
    return save


def with_latin1_comment(template):
    return {"a Latin-1 comment":
            lambda text: text.encode() + (template % "5 °C, café" + "\n").encode("latin-1")}


ANY_TEXT = {
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "lone CR": lambda text: text.replace("\n", "\r").encode(),
    "a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 LE": utf16("le", "\ufeff"),
    "UTF-16 BE": utf16("be", "\ufeff"),
    "UTF-16 LE without a mark": utf16("le", ""),
    "UTF-16 BE without a mark": utf16("be", ""),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text).encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n\n \t\n")).encode(),
    "stray spaces and tabs": each_line(lambda line: "  " + line + " \t"),
    "no final newline": lambda text: text.rstrip("\n").encode(),
}

# JSON and XML are written by programs, and their standards allow no other spaces.
TYPED = {
    **ANY_TEXT,
    "stray no-break spaces": each_line(lambda line: "\u00a0" + line + "\u202f"),
}

SPACED = {
    **TYPED,
    "no-break spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "tabs between words": lambda text: re.sub(r"(?<=\S) +", "\t", text).encode(),
}

TABLES = {
    **TYPED,
    "semicolons": spreadsheet(";"),
    "semicolons and decimal commas": spreadsheet(";", ","),
    "quoted decimal commas": spreadsheet(",", ","),
    "tabs": spreadsheet("\t"),
    "quotes": spreadsheet(quoting=csv.QUOTE_ALL),
    "empty columns": spreadsheet(padding=3),
    "spaces around cells": lambda text: text.replace(",", " ,\u00a0").encode(),
}
