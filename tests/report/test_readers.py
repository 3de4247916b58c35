"""What the report takes from the files, and what it refuses. No browser is needed."""

import random
import unittest

from command import SOURCE, hywarp
from folders import ReportTest, events, results, samples, schedule, summary, table

CLEAN = "time,variable,value\n0,tür.x,1.5\n0.25,tür.x,-2\n1000.5,tür.x,1e-07\n"
POINTS = [[0, 1.5], [0.25, -2], [1000.5, 1e-7]]


class Saving(ReportTest):
    def test_a_table_reads_the_same_however_it_was_saved(self):
        german = CLEAN.replace(",", ";").replace(".", ",").replace(",x", ".x")
        ways = {
            "clean": CLEAN,
            "CRLF and a mark": "\ufeff" + CLEAN.replace("\n", "\r\n"),
            "CR": CLEAN.replace("\n", "\r"),
            "no last line end": CLEAN.rstrip(),
            "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
            "decimal commas": german.encode("cp1252"),
            "title and empty rows": "My run,,\n\n" + CLEAN.replace("\n", "\n,,\n"),
            "other columns": "Value,Note,Time,Variable\n" + "".join(
                f'"{value}",a b,{time},"tür.x"\n' for time, value in POINTS[::-1]),
        }
        for way, content in ways.items():
            with self.subTest(way):
                (family,) = self.data(self.finished({"samples.csv": content}))["samples"]
                self.assertEqual(family["all"]["name"], "tür.x")
                self.assertEqual(family["all"]["points"], POINTS)

    def test_no_row_is_lost_between_the_pieces_of_a_long_file(self):
        name, count = 'é"\n,😀', 40000
        text = samples((i, name, i % 7) for i in range(count))["samples.csv"].replace("\n", "\r\n")
        for encoding in ("utf-8", "utf-16", "utf-16-be"):
            with self.subTest(encoding):
                folder = self.finished({"samples.csv": text.encode(encoding)})
                (family,) = self.data(folder)["samples"]
                self.assertEqual((family["all"]["name"], family["rows"]), (name, count))

    def test_a_column_added_to_a_summary_is_no_parameter(self):
        text = "n;result;runs;mean;sd;ci_low;ci_high;remark\n4;r;2;1,5;;;;good\n"
        sweep = self.data(self.folder({"summary.csv": text}))["sweepMeans"]
        self.assertEqual(sweep["parameters"], ["n"])
        self.assertEqual(sweep["rows"], [[["4"], "r", 2, 1.5, None, None, None]])


class Thinning(ReportTest):
    def test_every_spike_survives_in_any_order_of_rows(self):
        spikes = {7 + 1999 * i: (-1) ** i * (100 + i) for i in range(50)}
        rows = [(time, "x", spikes.get(time, time % 3)) for time in range(100000)]
        for order in (rows, random.Random(1).sample(rows, len(rows))):
            line = self.data(self.finished(samples(order)))["samples"][0]["all"]
            self.assertTrue(line["reduced"])
            self.assertLessEqual(len(line["points"]), 4096)
            self.assertEqual({t: v for t, v in line["points"] if abs(v) > 2}, spikes)

    def test_every_event_is_counted(self):
        folder = self.finished(events((i * i / 7, "p", i) for i in range(30000)))
        marks = self.data(folder)["events"][0]["all"]["points"]
        self.assertLessEqual(len(marks), 2048)
        self.assertEqual(sum(mark[2] for mark in marks), 30000)

    def test_an_array_of_100000_keeps_its_range_and_names_its_extremes(self):
        folder = self.finished(samples((0, f"room[{i}].t", i) for i in range(100000)))
        (family,) = self.data(folder)["samples"]
        self.assertEqual(family["all"]["points"], [[0, 49999.5, 0, 99999]])
        self.assertEqual((family["members"], len(family["shown"])), (100000, 32))
        self.assertEqual(family["highest"]["name"], "room[99999].t")

    def test_very_many_unrelated_names_make_a_small_page(self):
        folder = self.finished(samples((i, f"v{i}", i) for i in range(210000)))
        families = self.data(folder)["samples"]
        self.assertEqual(sum(family["rows"] for family in families), 210000)
        self.assertEqual(families[-1]["all"]["name"], "all others")
        self.assertTrue(families[-1]["uncounted"])
        self.assertLess((folder / "report.html").stat().st_size, 400000)

    def test_a_long_schedule_keeps_its_busy_time(self):
        rows = [(i, 1, 0, 3 * i, 3 * i + 2) for i in range(5000)]
        rows += [(0, 1, machine, 0, 1) for machine in range(1, 300)]
        lanes = self.data(self.finished(schedule(rows)))["schedule"]
        self.assertLessEqual(len(lanes[0]["bars"]), 128)
        self.assertEqual(sum(bar[3] for bar in lanes[0]["bars"]), 10000)
        self.assertEqual((lanes[-1]["machine"], lanes[-1]["bars"]),
                         ("all others", [[0, 1, 44, 44]]))

    def test_an_operation_without_duration_keeps_its_own_bar(self):
        folder = self.finished(schedule([("a", 1, "saw", 0, 0), ("b", 1, "saw", 0, 2)]))
        self.assertEqual(self.data(folder)["schedule"][0]["bars"],
                         [[0, 0, 1, 0, "a", "1"], [0, 2, 1, 2, "b", "1"]])

    def test_a_long_sweep_keeps_its_extreme_means(self):
        rows = ((i, "r", 1, {12345: 9, 23456: -9}.get(i, 0), "", "", "") for i in range(31000))
        sweep = self.data(self.folder(summary("n", rows)))["sweepMeans"]
        self.assertLessEqual(len(sweep["rows"]), 1024)
        self.assertEqual([(row[0], row[3]) for row in sweep["rows"] if row[3]],
                         [(["12345"], 9), (["23456"], -9)])

    def test_offenders_are_ranked_by_the_events_undone(self):
        rows = [("often", 1)] * 5 + [("deep", 4), ("deep", 3)]
        folder = self.finished({"rollbacks.csv": table("culprit,depth", rows)})
        self.assertEqual(self.data(folder)["offenders"], [["deep", 2, 7, 4], ["often", 5, 5, 1]])


class Folders(ReportTest):
    def assert_refused(self, folder, *words):
        process = hywarp("report", folder)
        self.assertEqual((process.returncode, process.stdout), (2, ""))
        for word in words:
            self.assertIn(word, process.stderr)

    def test_what_is_no_output_folder_is_refused(self):
        self.assert_refused(self.scratch / "absent", "absent: No such file", "--out")
        self.assert_refused(self.write("file", ""), "is a file")
        self.assert_refused(self.folder(), "holds no file of a run")

    def test_a_damaged_file_is_named_and_the_last_page_stays(self):
        folder = self.finished(schedule([]))
        bars = "job,operation,machine,start,end\n"
        page = self.report(folder).read_bytes()
        head = "time,variable,value\n0,x,1\n"
        for file, content, message in [
            ("samples.csv", head + "1,x,one\n", "samples.csv:3: expected a number for 'value'"),
            ("samples.csv", head + "inf,x,1\n", "samples.csv:3: expected a finite number"),
            ("samples.csv", head + "1,x", "samples.csv:3: the header has 3 cells, but this row 2"),
            ("samples.csv", head + '1,"x,1\n', "samples.csv:3: a quote is not closed"),
            ("samples.csv", head + '1,x,"1,234"\n', "a mark between thousands"),
            ("samples.csv", head + "0,x,1\n" * 99997 + "\0", "on line 100000"),
            ("samples.csv", "time,value\n", "a column 'variable'"),
            ("schedule.csv", bars + "Total,,,5,9\n", "schedule.csv:2: the operation needs a job"),
            ("schedule.csv", bars + "0,0,0,5,4\n", "schedule.csv:2: the operation ends before"),
            ("events.csv", "", "events.csv:1: the file is empty"),
            ("results.json", '{"end_time": 1,\n"res', "results.json:2"),
            ("results.json", '{"end_time": 1, "results": []}', "a map of numbers 'results'"),
            ("stats.json", "[]", "stats.json: expected"),
        ]:
            with self.subTest(message):
                sound = (folder / file).read_bytes()
                self.write(folder / file, content)
                self.assert_refused(folder, message)
                self.assertEqual((folder / "report.html").read_bytes(), page)
                self.write(folder / file, sound)

    def test_a_stopped_run_loses_only_its_torn_row(self):
        data = self.data(self.folder({"samples.csv": CLEAN + "2000,tür.x,12", "events.csv": "ti"}))
        self.assertEqual(data["samples"][0]["all"]["points"], POINTS)
        self.assertEqual(data["events"], [])
        self.assertEqual(data["missing"], ["results.json", "stats.json"])

    def test_a_page_that_cannot_be_written_is_a_failure(self):
        folder = self.folder(results({}))
        (folder / "report.html").mkdir()
        process = hywarp("report", folder)
        self.assertEqual(process.returncode, 1)
        self.assertIn("cannot write", process.stderr)
        self.assertFalse((folder / "report.html.part").exists())

    def test_the_files_of_a_traced_run_agree(self):
        run = self.run_model(SOURCE / "examples/bottling.yaml", "--set", "lines=8", "--until", 40,
                             "--sync", "optimistic", "--trace")
        data = self.data(run.folder)
        self.assertEqual(data["missing"], [])
        self.assertGreater(run.stats["rollbacks"], 0)
        self.assertEqual(sum(row[2] for row in data["offenders"]), run.stats["events_rolled_back"])


class Reuse(ReportTest):
    def use(self, command, folder, *options, status=0):
        process = hywarp(command, SOURCE / "examples/ball.yaml", "--out", folder, *options)
        self.assertEqual(process.returncode, status, process.stderr)

    def test_a_run_or_sweep_removes_the_earlier_page(self):
        for command in ("run", "sweep"):
            with self.subTest(command):
                page = self.report(self.finished())
                self.use(command, page.parent, "--set", "unknown=1", status=2)
                self.assertTrue(page.exists())
                self.use(command, page.parent)
                self.assertFalse(page.exists())

    def test_the_page_of_another_program_stays(self):
        for text in ("", "<!DOCTYPE html>\n", "<!DOCTYPE html>\n<title>My hywarp report</title>"):
            with self.subTest(text):
                folder = self.folder({"report.html": text})
                self.use("run", folder)
                self.use("sweep", folder)
                if text:
                    refusal = hywarp("report", folder)
                    self.assertEqual(refusal.returncode, 2)
                    self.assertIn("report.html is not a report of hywarp", refusal.stderr)
                self.assertEqual((folder / "report.html").read_text(), text)


if __name__ == "__main__":
    unittest.main()
