"""A grid's input ports, the failures of a run, and its one answer on several ranks."""

import unittest

from study import MESH, PQ, PV, SINGLE, Branch, Bus, Case, Generator, GridTest, samples_by_time

# A second island, with generators 7 and 8 and branch 12.
TWO_ISLANDS = Case(MESH.buses + [Bus(101, PV), Bus(102, PQ, 60)],
                   MESH.generators + [Generator(101, 40, 100), Generator(102, 20, 50)],
                   MESH.branches + [Branch(101, 102, 0.1)])


def commands(**ports):
    """The settings that send {time: row} to each port."""
    return {"beside": {port: {"type": "schedule", "times": list(rows), "values": [*rows.values()]}
                       for port, rows in ports.items()},
            "couplings": [f"{port}.out -> grid.{port}" for port in ports]}


class SwitchingTest(GridTest):
    def test_inputs_act_as_the_scenario_does(self):
        written = self.study(TWO_ISLANDS, until=2, scenario=[
            {"at": 0.5, "trip_generator": 8}, {"at": 0.5, "open_branch": 7},
            {"at": 1, "trip_generator": 4}, {"at": 1.5, "open_branch": 12}])
        # Generator 1 and branch 6 are out from the start, and the last two are out by then.
        sent = self.study(TWO_ISLANDS, until=2, **commands(
            trip_generator={0.3: 1, 0.5: 8, 1: 4, 1.1: 8},
            open_branch={0.4: 6, 0.5: 7, 1.5: 12, 1.6: 7}))
        self.assertEqual(sent.events("grid.generator_tripped"), [(0.5, 8), (1, 4)])
        self.assertEqual(sent.events("grid.branch_opened"), [(0.5, 7), (1.5, 12)])
        self.assertEqual(samples_by_time(sent), samples_by_time(written))
        self.assertEqual(sent.results, written.results)

    def test_row_that_does_not_exist(self):
        for port, row, message in [("trip_generator", 9, "no generator in row 9; the case has 8"),
                                   ("trip_generator", 1.5, "no generator in row 1.5"),
                                   ("open_branch", 0, "no branch in row 0; the case has 12")]:
            run = self.study(TWO_ISLANDS, until=2, status=1, **commands(**{port: {1: row}}))
            self.assertEqual(run.stderr.count(message), 1, run.stderr)

    def test_opening_that_leaves_a_singular_network(self):
        case = SINGLE._replace(branches=[Branch(1, 2, x) for x in (0.1, -0.1, 0.2)])
        run = self.study(case, until=2, status=1, scenario=[{"at": 1, "open_branch": 3}])
        self.assertIn("the network is now singular at bus 2", run.stderr)

    def test_loads_forget_a_monitor_that_is_cut_off(self):
        # Only generator 2 has a monitor, and it asks for less while the frequency falls.
        run = self.study(MESH, until=0.5, every=0.1, control=1, monitors=1, monitor_step_hz=0.01,
                         caution=1e4, sheddable=0.1, tick=0,
                         scenario=[{"at": 0, "bus": 30, "add_load_mw": 90},
                                   {"at": 0.35, "open_branch": 7}])
        table = samples_by_time(run)
        self.assertLess(table[0.3]["bus[60].load_mw"], 50)
        self.assertEqual(table[0.4]["bus[60].load_mw"], 50)
        self.assertLess(table[0.4]["bus[20].load_mw"], 30)

    def test_one_answer(self):
        model = self.write_study(
            TWO_ISLANDS, until=4, tight=False, control=1, monitor_step_hz=0.01, caution=100,
            trip_hz=0.9, thermostats=50, time_constant=20,
            relays=[{"below_hz": 59.8, "shed": 0.1}],
            scenario=[{"at": 0.5, "trip_generator": 6}, {"at": 1, "bus": 102, "add_load_mw": 30},
                      {"at": 2, "open_branch": 9}],
            **commands(trip_generator={2.5: 8}, open_branch={1.5: 7, 3: 12}))
        sequential, _ = self.assert_one_answer(model, ranks=(2,))
        for port in "service_requested", "relay_operated", "blackout":
            self.assertTrue(sequential.events(f"grid.{port}"), port)
        scattered = self.run_model(model, "--partition", "round-robin", ranks=3)
        self.assert_same_files(sequential, scattered)


if __name__ == "__main__":
    unittest.main()
