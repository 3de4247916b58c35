"""Flexible shops, routings and schedule.csv, on instances made here."""

import csv
import random
import unittest

from command import SOURCE, CommandTest, hywarp
from schedules import Entry, dispatch, faults, read_rows, read_schedule

RULES = ("fifo", "spt", "mwkr")
MACHINES = 5


def random_jobs(seed, times, count=30):
    draws = random.Random(seed)

    def operation():
        return {machine: draws.choice(times)
                for machine in draws.sample(range(MACHINES), draws.randint(1, 4))}

    return [[operation() for _ in range(draws.randint(1, 6))] for _ in range(count)]


def flexible_text(jobs):
    lines = [f"{len(jobs)}\t{MACHINES}\t2.5"]
    for job in jobs:
        lines.append(str(len(job)))
        lines += [f"{len(step)} " + " ".join(f"{machine + 1} {step[machine]}" for machine in step)
                  for step in job]
    return "\r\n".join(lines)


def shuffled_routings(jobs, releases):
    rows = [f"{job},{number},{machine},{time},{releases[job]}" for job, steps in enumerate(jobs)
            for number, step in enumerate(steps) for machine, time in step.items()]
    random.Random(0).shuffle(rows)
    return "\n".join(["job,step,machine,time,release", *rows])


class CheckerTest(unittest.TestCase):
    JOBS = [[{0: 3, 1: 5}, {1: 2}], [{0: 4}]]
    SOUND = [Entry(0, 0, 0, 0, 3), Entry(0, 1, 1, 3, 5), Entry(1, 0, 0, 3, 7)]

    def changed(self, at, **fields):
        return [entry._replace(**fields) if i == at else entry
                for i, entry in enumerate(self.SOUND)]

    def test_sound_schedule(self):
        self.assertEqual(faults(self.JOBS, self.SOUND, 7, [0, 3]), set())

    def test_each_fault_is_found_and_no_other(self):
        for fault, schedule, makespan, releases in [
            ("not each operation once", self.SOUND[1:], 7, None),
            ("not each operation once", self.SOUND + self.SOUND[2:], 7, None),
            ("wrong machine", self.changed(1, machine=2), 7, None),
            ("wrong time", self.changed(1, end=4), 7, None),
            ("wrong time", self.changed(1, end=6), 7, None),
            ("out of order", self.changed(1, start=2, end=4), 7, None),
            ("overlap", self.changed(2, start=2, end=6), 6, None),
            ("rows out of time order", self.SOUND[::-1], 7, None),
            ("wrong makespan", self.SOUND, 8, None),
            ("before the release", self.SOUND, 7, [0, 4]),
        ]:
            self.assertEqual(faults(self.JOBS, schedule, makespan, releases), {fault})


class ScheduleTest(CommandTest):
    def assert_feasible(self, run, jobs, **options):
        schedule = read_schedule(run.folder)
        self.assertEqual(faults(jobs, schedule, run.results["shop.makespan"], **options), set())
        return sorted(schedule)

    def test_flexible_shop_follows_the_rules(self):
        jobs = random_jobs(1, (1, 2, 3, 5))
        path = self.write("flexible", flexible_text(jobs))
        for rule, assign in [*((rule, "earliest") for rule in RULES), ("mwkr", "fastest")]:
            with self.subTest(rule=rule, assign=assign):
                run = self.run_model(path, "--set", f"shop.rule={rule}", "--set",
                                     f"shop.assign={assign}")
                self.assertEqual(self.assert_feasible(run, jobs),
                                 dispatch(jobs, rule, assign, [0] * len(jobs)))

    def test_shuffled_routings_with_releases(self):
        jobs = random_jobs(2, (1, 2, 2.5, 4))
        releases = [7 * job % 20 for job in range(len(jobs))]
        run = self.run_model(self.write("routings", shuffled_routings(jobs, releases)),
                             "--set", "shop.rule=spt")
        schedule = self.assert_feasible(run, jobs, releases=releases)
        self.assertEqual(schedule, dispatch(jobs, "spt", "earliest", releases))
        flow_times = {entry.job: entry.end - releases[entry.job] for entry in schedule}.values()
        self.assertEqual(run.results["shop.flow_time_total"], sum(flow_times))
        self.assertEqual(run.results["shop.flow_time_max"], max(flow_times))

    def test_thermal_machines_and_empty_operations_on_several_ranks(self):
        jobs = random_jobs(3, (0, 2, 3, 7), count=60)
        path = self.write("flexible", flexible_text(jobs))
        for rule, ranks in zip(RULES, (2, 3, 2)):
            with self.subTest(rule=rule):
                options = ("--set", f"shop.rule={rule}", "--set", "shop.machines=thermal")
                run = self.run_model(path, *options)
                self.assertGreater(run.results["shop.cooldowns"], 0)
                self.assert_feasible(run, jobs, slowed=True)
                parallel = self.run_model(path, *options, ranks=ranks)
                self.assert_same_files(run, parallel)
                self.assertEqual((run.folder / "schedule.csv").read_bytes(),
                                 (parallel.folder / "schedule.csv").read_bytes())

    def test_routings_from_a_spreadsheet_keep_their_names(self):
        text = ('Plan: März;;\r\n\r\nJOB;Machine;Processing Time\r\nGehäuse;"Säge; groß";1,5\r\n'
                '007;"Säge; groß";2\r\nGehäuse;=Fräse;0,25\r\n')
        self.write("plan.csv", text.encode("utf-16"))
        model = self.write("model.yaml", "hywarp: 1\ncomponents: {a: {type: shop, file: plan.csv}}")
        for path in (model, self.write("bare", text.encode("utf-8-sig"))):
            self.assertEqual(read_rows(self.run_model(path).folder)[1:],
                             [["Gehäuse", "0", "Säge; groß", "0", "1.5"],
                              ["Gehäuse", "1", "'=Fräse", "1.5", "1.75"],
                              ["007", "0", "Säge; groß", "1.5", "3.5"]])

    def test_names_that_differ_in_letter_case_get_a_warning(self):
        run = self.run_model(self.write("plan.csv", "job,machine,time\na,Saw,1\nb,saw,1\n"))
        self.assertIn("plan.csv:3: 'saw' and 'Saw' on line 2", run.stderr)

    def test_rows_that_fit_two_layouts_get_a_warning(self):
        for text, makespan, warns in [("1 3\n1 1 2 7\n", 7, True), ("1 3 1\n1 1 2 7\n", 7, False),
                                      ("1 3\n1 1 2 7 -1 -1\n", 8, False)]:
            run = self.run_model(self.write("jobs", text))
            self.assertEqual(run.results["shop.makespan"], makespan)
            self.assertEqual("read as a flexible" in run.stderr, warns)

    def test_example(self):
        path = SOURCE / "examples/routings.csv"
        with open(path, newline="", encoding="utf-8") as stream:
            times = {tuple(row[:3]): row[3] for row in list(csv.reader(stream))[1:]}
        rows = read_rows(self.run_model(path).folder)[1:]
        self.assertCountEqual([tuple(row[:2]) for row in rows], {key[:2] for key in times})
        for *key, start, end in rows:
            self.assertEqual(float(end) - float(start), float(times[tuple(key)]))

    def test_several_shops_are_told_apart(self):
        self.write("one", "1 1\n0 3\n")
        self.write("two.csv", "job,machine,time\nx,m,2\n")
        model = self.write("model.yaml", "hywarp: 1\ncomponents:\n  a: {type: shop, file: one}\n"
                           "  b: {type: shop, file: two.csv, count: 2}\n")
        self.assertEqual((self.run_model(model).folder / "schedule.csv").read_text(),
                         "job,operation,machine,start,end,shop\n"
                         "x,0,m,0,2,b[0]\nx,0,m,0,2,b[1]\n0,0,0,0,3,a\n")

    def test_only_completed_operations_are_listed(self):
        run = self.run_model(self.write("jobs", "2 1\n0 3\n0 4\n"), "--until", 5)
        self.assertEqual(read_schedule(run.folder), [Entry(0, 0, 0, 0, 3)])

    def test_a_stale_schedule_is_removed_but_not_a_file_of_the_user(self):
        def run(model):
            self.assertEqual(hywarp("run", model, "--out", self.scratch).returncode, 0)

        run(self.write("jobs", "1 1\n0 3\n"))
        self.assertTrue((self.scratch / "schedule.csv").exists())
        run(SOURCE / "examples/ball.yaml")
        self.assertFalse((self.scratch / "schedule.csv").exists())
        mine = self.write("schedule.csv", "mine")
        run(SOURCE / "examples/ball.yaml")
        self.assertEqual(mine.read_text(), "mine")

    def test_a_schedule_that_cannot_be_written_fails_the_run(self):
        (self.scratch / "schedule.csv").mkdir()
        process = hywarp("run", self.write("jobs", "1 1\n0 3\n"), "--out", self.scratch)
        self.assertEqual(process.returncode, 1)
        self.assertIn("schedule.csv", process.stderr)


if __name__ == "__main__":
    unittest.main()
