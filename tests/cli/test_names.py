"""Whatever a name holds, it stays text in every file and message. Each output is read back with
another program's parser."""

import csv
import io
import json
import os
import re
import shlex
import shutil
import subprocess
import unittest
from html.parser import HTMLParser
from xml.etree import ElementTree

from command import SOURCE, CommandTest, hywarp

FORMULAS = ["=1+1", "+A1", "-A1", "@SUM(A1)"]
TEXTS = ["Größe 軸", 'a "b", c; d', "two\nlines", "back\\slash\\", "</script><b>&amp;", "%s%n",
         "\x1b[2J", *FORMULAS]
# Without a slash, so that it can name a file.
ODD = "=é \"a\", 'b';\n\\ <script> $(c) %s \x1b[2J"
CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f]")

# Names within a model may hold only letters, digits, '_' and '-'.
MODEL = """
hywarp: 1
until: 2
parameters: {größe: 1}
types:
  -Typ: {states: {höhe: 0}, flow: {höhe: größe}, outputs: [-ß],
         transitions: [{when: höhe >= 1, emit: {-ß: 1}}]}
components: {-A1: {type: -Typ}}
record: {events: [-A1.-ß], samples: {every: 2, of: [-A1.höhe]}, results: [-A1.höhe]}
"""


def guarded(text):
    return "'" + text if text[0] in "=+-@" else text


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.data = [], None
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(dict(attributes).get("id") if tag == "script" else tag)

    def handle_data(self, text):
        if self.tags[-1:] == ["data"] and self.data is None:
            self.data = json.loads(text)


class Names(CommandTest):
    def setUp(self):
        super().setUp()
        self.out = self.scratch / f"out {ODD}"

    def use(self, *arguments, status=0):
        process = hywarp(*arguments)
        self.assertEqual(process.returncode, status, process.stderr)
        self.assertNotRegex(process.stdout + process.stderr, CONTROLS)
        return process

    def column(self, file, title):
        with open(self.out / file, newline="", encoding="utf-8") as stream:
            rows = list(csv.reader(stream, strict=True))
        self.assertEqual({len(row) for row in rows}, {len(rows[0])})
        for cell in (cell for row in rows for cell in row):
            self.assertNotRegex(cell, r"^\s*([=@]|[-+](?![\d.]+$))")
        return [row[rows[0].index(title)] for row in rows[1:]]

    def document(self, file):
        return json.loads((self.out / file).read_text(encoding="utf-8"))

    def report(self):
        self.use("report", self.out)
        page = Page((self.out / "report.html").read_text(encoding="utf-8"))
        self.assertNotIn("b", page.tags)
        self.assertEqual(page.tags[page.tags.index("data"):], ["data", None])
        self.assertEqual(page.data["title"], self.out.name)
        return page.data

    def test_components_ports_and_variables(self):
        model = self.write(f"{ODD}.yaml", MODEL)
        self.use("components", model)
        self.use("check", model)
        self.use("run", model, "--out", self.out, "--save-partition", self.out / "ranks.csv")
        self.assertEqual(self.column("events.csv", "port"), ["'-A1.-ß"])
        self.assertEqual(self.column("samples.csv", "variable"), ["'-A1.höhe"] * 2)
        self.assertEqual(self.column("ranks.csv", "component"), ["'-A1"])
        self.assertEqual(list(self.document("results.json")["results"]), ["-A1.höhe"])
        self.assertEqual(self.report()["results"]["values"][0][0], "-A1.höhe")
        self.use("check", model, "--partition", self.out / "ranks.csv", "--weights", self.out)
        self.use("sweep", model, "--out", self.out, "--vary", "größe=-1,+2,-pi")
        self.assertEqual(self.column("sweep.csv", "größe"), ["-1", "+2", "'-pi"])
        self.assertEqual(self.column("summary.csv", "result"), ["'-A1.höhe"] * 3)

    def test_a_name_that_a_model_may_not_have_is_refused_in_one_line(self):
        for name in ("-A1", "-ß", "-Typ", "größe", "höhe"):
            model = self.write("model.yaml", MODEL.replace(name, json.dumps(ODD), 1))
            with self.subTest(name=name):
                self.assertEqual(self.use("check", model, status=2).stderr.count("\n"), 1)

    def test_jobs_and_machines(self):
        table = io.StringIO()
        csv.writer(table).writerows([("job", "machine", "time"), *((x, x, 1) for x in TEXTS)])
        self.use("run", self.write(f"{ODD}.csv", table.getvalue()), "--out", self.out)
        for title in ("job", "machine"):
            self.assertCountEqual(self.column("schedule.csv", title), map(guarded, TEXTS))
        self.assertTrue(self.document("results.json")["results"])
        self.assertCountEqual([lane["machine"] for lane in self.report()["schedule"]], TEXTS)

    def test_varied_values_and_the_errors_that_quote_them(self):
        values = [text for text in TEXTS if "," not in text and "[" not in text]
        values += ["f(1, \"2\")\x1b"]
        self.use("sweep", SOURCE / "examples" / "gearbox.txt", "--out", self.out, "--vary",
                 ",".join(["shop.rule=spt", *values]), status=1)
        self.assertEqual(self.column("sweep.csv", "shop.rule"), ["spt", *map(guarded, values)])
        self.assertEqual(list(map(bool, self.column("sweep.csv", "error"))),
                         [False] + [True] * len(values))
        self.assertLessEqual({row[0][0] for row in self.report()["sweepMeans"]["rows"]},
                             {"spt", *values})

    def test_bytes_that_are_no_utf8(self):
        self.use("sweep", SOURCE / "examples" / "gearbox.txt", "--out", self.out, "--vary",
                 os.fsdecode(b"shop.rule=spt,caf\xe9"), status=1)
        self.assertEqual(self.column("sweep.csv", "shop.rule"), ["spt", "caf?"])

    def test_every_argument_that_a_message_repeats(self):
        model = self.write("model.yaml", MODEL)
        options = ("--until", "--set", "--sync", "--partition", "--weights", "--resume")
        for words in [[ODD], ["help", ODD], ["components", ODD], ["report", ODD], ["run", ODD],
                      ["run", model, ODD], ["run", model, f"--{ODD}"],
                      ["sweep", model, "--vary", ODD],
                      *(["run", model, "--out", self.out, option, ODD] for option in options)]:
            with self.subTest(words=words):
                self.assertEqual(self.use(*words, status=2).stderr.count("\n"), 1)

    def test_a_suggested_command_can_be_typed(self):
        model = self.write("Bob's $(plant) é.yaml", MODEL)
        suggestion = self.use(model, status=2).stderr.split("try: ")[1]
        self.assertEqual(shlex.split(suggestion), ["hywarp", "run", str(model)])

    @unittest.skipUnless(shutil.which("dot"), "Graphviz is absent")
    def test_diagrams_and_written_models(self):
        text = (SOURCE / "examples" / "mixer.yaml").read_text(encoding="utf-8")
        mode = 'a "b" \\N\\ <i>&amp; =é'
        text = re.sub(r"\bsweet\b", lambda _: json.dumps(mode), text.replace("bowl", "Schüssel-1"))
        plant = self.write(f"{ODD}.yaml", text)
        self.use("synthesize", plant, "--out", self.out)
        self.use("check", self.out / "closed-loop.yaml")
        diagrams = list(self.out.glob("*.dot"))
        self.assertEqual(len(diagrams), 3)
        for diagram in diagrams:
            drawing = subprocess.run(["dot", "-Kosage", "-Tsvg", diagram], capture_output=True,
                                     timeout=60)  # its quickest layout
            self.assertEqual((drawing.returncode, drawing.stderr), (0, b""))
            labels = "".join(ElementTree.fromstring(drawing.stdout).itertext())
            self.assertIn("Schüssel-1" if diagram.stem == "controller" else mode, labels)


if __name__ == "__main__":
    unittest.main()
