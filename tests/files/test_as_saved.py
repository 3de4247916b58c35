"""Every reader gives the clean file's result, however the file was saved."""

import os
import shutil
import unicodedata
import unittest
from pathlib import Path

from command import RESULT_FILES, SOURCE, CommandTest, hywarp, needs_metis
from habits import ANY_TEXT, SPACED, TABLES, TYPED, with_latin1_comment

HASH = with_latin1_comment("# %s")
EXAMPLES = SOURCE / "examples"
BALL = Path(os.environ["HYWARP_FMUS"]) / "ball3_saves"

MODEL = """hywarp: 1
until: 9.5   # hours
parameters: {durée: 1.25}
components:
  arrivée:
    type: source
    file: arrivées.csv
  tür:
    type: machine
    count: 2
    time: durée + index / 4
  fin: {type: sink}
couplings:
  - arrivée.out -> tür[*].in
  - tür[*].out -> fin.in
record:
  events: ["tür[*].out"]
  samples: {every: 2.5, of: [arrivée.created]}
"""
ARRIVALS = "time,quantity,work,note\n0.5,2,1.5,café\n2.25,1,0.75,\n4,3,2,\n"
MACHINES = "generator,inertia,droop,name\n2,7.5,0.04,Süd\n4,12.25,0.06,Île\n"
ROUTINGS = "job,machine,time\nGehäuse,Säge,6.5\nGehäuse,Fräse,2\nWelle,Fräse,4.25\nWelle,Säge,1\n"
TAILLARD = "Nb of jobs, Nb of Machines\n2 2\nTimes\n5 7\n3 4\nMachines\n1 2\n2 1\n"
FLEXIBLE = "2 2 1.5\n2 2 1 5 2 6 1 2 3\n1 2 1 4 2 2.5\n"
PARTITION = "component,rank\ntür[1],2\narrivée,1\n*,0\n"
SHOP_HABITS = {**SPACED, **HASH}


class AsSaved(CommandTest):
    def setUp(self):
        super().setUp()
        self.model = self.write("modèle.yaml", MODEL)
        self.arrivals = self.write("arrivées.csv", ARRIVALS)
        self.out = self.scratch / "out"

    def outcome(self, command, files):
        for file in files:
            (self.out / file).unlink(missing_ok=True)
        done = hywarp(*command)
        self.assertEqual(done.returncode, 0, done.stderr)
        return [(self.out / file).read_bytes() for file in files]

    def check(self, path, habits, command, files, slip):
        """`slip` changes the file's meaning, which proves that the comparison can see it."""
        text = path.read_text(encoding="utf-8")
        clean = self.outcome(command, files)
        for habit, save in habits.items():
            with self.subTest(file=path.name, habit=habit):
                path.write_bytes(save(text))
                self.assertTrue(self.outcome(command, files) == clean, "the result differs")
        path.write_text(text.replace(*slip), encoding="utf-8")
        self.assertTrue(self.outcome(command, files) != clean, f"{path.name} is not read")
        path.write_text(text, encoding="utf-8")

    def test_inputs_of_a_run(self):
        case = self.write("réseau.m", (EXAMPLES / "valley.m").read_text() + "mpc.nom = 'Île';\n")
        grid = (case, "--until", 1.5)
        machines = self.write("machines.csv", MACHINES)
        gearbox = self.write("gearbox.txt", (EXAMPLES / "gearbox.txt").read_bytes())
        for path, habits, operands, slip in (
            (self.model, {**SPACED, **HASH}, None, ("1.25", "1.5")),
            (self.arrivals, {**TABLES, **HASH}, (self.model,), ("2.25", "2")),
            (case, {**SPACED, **with_latin1_comment("%% %s")}, grid, ("0.02", "0.2")),
            (machines, {**TABLES, **HASH}, (*grid, "--set", f"grid.machines={machines}"),
             ("7.5", "7")),
            (gearbox, SHOP_HABITS, None, ("90", "99")),
            (self.write("taillard.txt", TAILLARD), SHOP_HABITS, None, ("7", "8")),
            (self.write("flexible.fjs", FLEXIBLE), SHOP_HABITS, None, ("2.5", "2")),
            (self.write("routings.csv", ROUTINGS), {**TABLES, **HASH}, None, ("6.5", "6")),
        ):
            self.check(path, habits, ("run", *(operands or (path,)), "--out", self.out),
                       RESULT_FILES, slip)

    @needs_metis
    def test_partitions_and_weights(self):
        self.outcome(("run", self.model, "--out", self.out), ())
        table, ranks = self.write("p.csv", PARTITION), self.write("p.txt", "1\n0\n2\n0\n")
        weights = self.write("stats.json", (self.out / "stats.json").read_bytes())
        save = ("check", self.model, "--ranks", 3, "--save-partition", self.out / "saved.csv")
        for path, habits, options, slip in (
            (table, {**TABLES, **HASH}, ("--partition", table), ("[1]", "[0]")),
            (ranks, {**TYPED, **HASH}, ("--partition", ranks), ("2", "1")),
        ):
            self.check(path, habits, (*save, *options), ["saved.csv"], slip)
        text = weights.read_text(encoding="utf-8")
        command = (*save, "--partition", "graph", "--weights", weights)
        clean = self.outcome(command, ["saved.csv"])
        for habit, change in ANY_TEXT.items():
            with self.subTest(file="weights", habit=habit):
                weights.write_bytes(change(text))
                self.assertEqual(self.outcome(command, ["saved.csv"]), clean)

    def check_report(self, files):
        for name, habits, slip in files:
            self.check(self.out / name, habits, ("report", self.out), ["report.html"], slip)

    def test_the_report_of_a_run(self):
        self.outcome(("run", self.model, "--out", self.out), ())
        self.check_report((("events.csv", TABLES, ("tür", "tor")),
                           ("samples.csv", TABLES, ("7.5", "7")),
                           ("results.json", ANY_TEXT, ("tür", "tor")),
                           ("stats.json", ANY_TEXT, ("sequential", "optimistic"))))

    def test_the_report_of_a_sweep(self):
        self.outcome(("sweep", self.model, "--vary", "durée=1.25,1.5", "--out", self.out), ())
        self.check_report([("summary.csv", TABLES, ("1.25", "1"))])

    @unittest.skipUnless(BALL.is_dir(), "this build reads no FMUs")
    def test_an_fmu_description(self):
        description = shutil.copytree(BALL, self.scratch / "ball") / "modelDescription.xml"
        description.write_text(description.read_text().replace('"bounces"', '"Stöße"'),
                               encoding="utf-8")
        model = self.write("ball.yaml", "hywarp: 1\nuntil: 1\ncomponents: {b: {type: fmu, "
                           "file: ball, kind: co_simulation}}\nrecord: {results: [b.Stöße]}\n")
        self.check(description, {**ANY_TEXT, **with_latin1_comment("<!-- %s -->")},
                   ("run", model, "--out", self.out), RESULT_FILES,
                   ('stepSize="0.1"', 'stepSize="0.2"'))

    def test_a_path_finds_its_file_however_the_disk_spells_it(self):
        clean = self.run_model(self.model)
        self.arrivals.unlink()
        name = "données/arrivées.csv"
        for on_disk in (name, unicodedata.normalize("NFD", name),
                        os.fsdecode(name.encode("latin-1"))):
            (self.scratch / on_disk).parent.mkdir()
            self.write(on_disk, ARRIVALS)
            for written in (name, unicodedata.normalize("NFD", name), name.replace("/", "\\")):
                with self.subTest(on_disk=ascii(on_disk), written=ascii(written)):
                    model = self.write("m.yaml", MODEL.replace("arrivées.csv", written))
                    self.assert_same_files(clean, self.run_model(model))
            shutil.rmtree((self.scratch / on_disk).parent)
        self.assertIn(name + ": no such file", self.run_model(
            self.write("m.yaml", MODEL.replace("arrivées.csv", name)), status=2).stderr)

    def test_a_setting_may_spell_its_accents_either_way(self):
        runs = [self.run_model(self.model, "--set", unicodedata.normalize(form, "durée=2"))
                for form in ("NFC", "NFD")]
        self.assert_same_files(*runs)

    def test_a_comment_ends_only_with_its_line(self):
        clean = self.run_model(self.model)
        for odd in "\x85\u2028\u2029\x1b\x7f\x9c\f":
            with self.subTest(ascii(odd)):
                self.write(self.model.name, MODEL.replace("hours", f"hours{odd}warmup: 5"))
                self.assert_same_files(clean, self.run_model(self.model))

    def test_a_title_may_look_like_yaml(self):
        clean = self.run_model(self.write("shop.txt", FLEXIBLE))
        for title in ("Instance: two jobs", "[gearbox]", "-------"):
            with self.subTest(title):
                titled = self.write("shop.txt", f"{title}\n{FLEXIBLE}")
                self.assert_same_files(clean, self.run_model(titled))

    def test_a_stray_space_makes_no_second_name(self):
        text = ROUTINGS.replace("Fräse", "Fräse 1")
        clean = self.run_model(self.write("routings.csv", text))
        for stray in ("Fräse  1", "Fräse\u00a01", '"Fräse \u202f1"'):
            with self.subTest(ascii(stray)):
                routings = self.write("routings.csv", text.replace("Fräse 1", stray, 1))
                self.assert_same_files(clean, self.run_model(routings))

    def test_an_fmu_is_no_model(self):
        self.assertIn("{type: fmu, file: PATH}",
                      self.run_model(self.write("ball.fmu", b"PK\3\4\0"), status=2).stderr)

    def test_what_is_ambiguous_is_refused_with_its_cause(self):
        for path, text, cause in (
            (self.arrivals, 'time,work\n0.5,"1,200"\n', "csv:2: '1,200' in 'work' is ambiguous"),
            (self.arrivals, "time,work\n0,5,1,5\n", "put quotes around a cell with a comma"),
            (self.model, MODEL.replace("    count", "\tcount"), "does not allow a tab here"),
            (self.model, MODEL.replace("1.25", "1,25"), "write numbers as in 1234.5"),
            (self.model, MODEL.encode("utf-32"), "the file is in UTF-32"),
            (self.model, MODEL.replace(": sink", ":sink"), "'type:sink' needs a space after"),
            (self.model, "{\\rtf1\\ansi " + MODEL + "}", "rich text"),
            (self.model, b"MATLAB 5.0 MAT-file\0", "savecase"),
            (self.model, b"\x1f\x8b\x08\0", "gzip"),
            (self.model, b"PK\3\4\x14\0", "a workbook"),
            (self.model, b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0", "save it as CSV"),
        ):
            with self.subTest(cause):
                self.write(path.name, text)
                self.assertIn(cause, self.run_model(self.model, status=2).stderr)


if __name__ == "__main__":
    unittest.main()
