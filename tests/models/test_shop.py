"""The job shop against an independent dispatcher, on instances made here."""

import random
import unittest

from command import SOURCE, CommandTest
from reference import Dispatcher, Heating

RULES = ("fifo", "spt", "mwkr")
THERMAL = ("--set", "shop.machines=thermal", "--set", "solver.rtol=1e-10")


def random_jobs(seed, count, machines, draw_time):
    """Jobs of different lengths, which may return to a machine."""
    draws = random.Random(seed)
    return [[(draws.randrange(machines), draw_time(draws)) for _ in range(draws.randint(2, 8))]
            for _ in range(count)]


class ShopTest(CommandTest):
    def instance(self, jobs, machines):
        rows = [" ".join(f"{machine} {time}" for machine, time in job) + " -1 -1" for job in jobs]
        return self.write("instance.txt", "\n".join([f"{len(jobs)} {machines}", *rows, ""]))

    def assert_follows(self, run, expected, tolerance):
        for machine, completions in enumerate(expected.completions):
            found = run.events(f"shop.machine[{machine}].finished")
            self.assertEqual([job for _, job in found], [job for _, job in completions])
            for (time, _), (expected_time, _) in zip(found, completions):
                self.assertAlmostEqual(time, expected_time, delta=tolerance)

        makespan = max(expected.flow_times)
        busy = [machine.working_time / makespan for machine in expected.machines]
        for name, value in {
            "makespan": makespan,
            "jobs_finished": len(expected.flow_times),
            "flow_time_mean": sum(expected.flow_times) / len(expected.flow_times),
            "cooldowns": sum(machine.cooldowns for machine in expected.machines),
            "utilisation": sum(busy) / len(busy),
            "utilisation_max": max(busy),
        }.items():
            self.assertAlmostEqual(run.results[f"shop.{name}"], value, delta=tolerance, msg=name)

    def test_ties_and_operations_of_length_zero(self):
        jobs = random_jobs(1, 60, 6, lambda draws: draws.choice((0, 0, 1, 2, 3)))
        for rule in RULES:
            with self.subTest(rule=rule):
                run = self.run_model(self.instance(jobs, 6), "--set", f"shop.rule={rule}")
                self.assert_follows(run, Dispatcher(jobs, 6, rule), 1e-12)

    def test_rounds_of_one_instant_are_the_same_on_several_ranks(self):
        jobs = random_jobs(2, 60, 6, lambda draws: draws.choice((0, 0, 0, 1, 2)))
        run = self.run_model(self.instance(jobs, 6), "--set", "shop.rule=spt", ranks=3)
        self.assert_follows(run, Dispatcher(jobs, 6, "spt"), 1e-12)

    def test_thermal_machines(self):
        jobs = random_jobs(3, 40, 4, lambda draws: max(0, round(draws.uniform(-10, 90), 3)))
        for rule in RULES:
            with self.subTest(rule=rule):
                expected = Dispatcher(jobs, 4, rule, Heating())
                self.assertGreater(sum(machine.cooldowns for machine in expected.machines), 5)
                run = self.run_model(self.instance(jobs, 4), "--set", f"shop.rule={rule}", *THERMAL)
                self.assert_follows(run, expected, 1e-3)

    def test_heating_parameters_and_several_pauses_in_one_operation(self):
        jobs = [[(0, 100), (1, 7)], [(1, 30), (0, 11)]]
        heating = Heating(heat_time=0.25, slowdown=0.5, pause_heat=0.8, resume_heat=0.3)
        options = [f"shop.{name}={value}" for name, value in heating._asdict().items()]
        run = self.run_model(self.instance(jobs, 2), *THERMAL,
                             *(word for option in options for word in ("--set", option)))
        self.assert_follows(run, Dispatcher(jobs, 2, "fifo", heating), 1e-4)
        self.assertGreater(len(run.events("shop.machine[0].paused")), 5)

    def test_shop_without_any_work(self):
        run = self.run_model(self.instance([[(0, 0), (1, 0)], [(1, 0)]], 2), *THERMAL)
        self.assertEqual(run.results["shop.makespan"], 0)
        self.assertEqual(run.results["shop.jobs_finished"], 2)

    def test_no_makespan_while_jobs_are_unfinished(self):
        run = self.run_model(self.instance([[(0, 3)], [(0, 4)]], 1), "--until", 5)
        self.assertNotIn("shop.makespan", run.results)
        self.assertEqual(run.results["shop.jobs_finished"], 1)
        self.assertEqual(run.results["shop.utilisation"], 1)

    def test_example(self):
        lines = (SOURCE / "examples/gearbox.txt").read_text().splitlines()
        rows = [list(map(int, line.split("-1")[0].split())) for line in lines if line[0] != "#"]
        jobs = [list(zip(row[::2], row[1::2])) for row in rows[1:]]
        run = self.run_model(SOURCE / "examples/shop.yaml", *THERMAL)
        self.assert_follows(run, Dispatcher(jobs, 4, "mwkr", Heating(heat_time=2)), 1e-4)

    def test_truncated_instance_gets_one_message(self):
        path = self.write("cut.txt", "3 2\n0 1 1 2\n1 3 0 4\n")
        for ranks in (1, 2):
            run = self.run_model(path, ranks=ranks, status=2)
            self.assertEqual(run.stderr.count("cut.txt:3"), 1, run.stderr)
            self.assertIn("truncated", run.stderr)

    def test_heats_that_do_not_go_together(self):
        path = self.instance([[(0, 1)]], 1)
        run = self.run_model(path, "--set", "shop.resume_heat=0.9", status=2)
        self.assertIn("resume_heat must be below pause_heat", run.stderr)


if __name__ == "__main__":
    unittest.main()
