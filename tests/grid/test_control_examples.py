"""The outcomes of the grid examples, and the discrete side on several ranks."""

import unittest

from command import SOURCE, CommandTest

EXAMPLES = SOURCE / "examples"
SMALL_FLEET = ("--set", "loads=2000", "--until", "15")

# Opening branches 2, 10 and 11 parts buses 1 and 2 from the rest. Bus 10 then loses its last one.
EVERYTHING = """hywarp: 1
until: 8
components:
  grid:
    type: grid
    case: '%s'
    limit_at_pmax: 1
    control: 1
    monitor_step_hz: 0.02
    sheddable: 0.02
    thermostats: 1000
    thermostat_kw: 30
    time_constant: 60
    relays: [{below_hz: 59.5, shed: 0.1}, {below_hz: 59.2, shed: 0.1}]
    scenario:
      - {at: 1, trip_generator: 3}
      - {at: 2, open_branch: 2}
      - {at: 2, open_branch: 10}
      - {at: 2, open_branch: 11}
      - {at: 4, open_branch: 9}
record:
  events: [grid.service_requested, grid.relay_operated, grid.blackout]
  samples: {every: 0.5, of: [grid.frequency, "grid.actuator[*].served"]}
  results: ["grid.actuator[*].thermostat_mw", "grid.thermostat[*].temperature"]
"""


class ControlExamplesTest(CommandTest):
    def run_on_all_ranks(self, model, *options):
        run = self.run_model(model, *options)
        for ranks in (2, 3):
            self.assert_same_files(run, self.run_model(model, *options, ranks=ranks))
        return run

    def assert_collapse(self, run, demand_mw):
        self.assertEqual(sorted(row for _, row in run.events("grid.generator_tripped")),
                         [1, 2, 3, 4, 5])
        (_, dark_mw), = run.events("grid.blackout")
        self.assertAlmostEqual(dark_mw, demand_mw)

    def test_seventeen_buses_collapse_without_control(self):
        run = self.run_model(EXAMPLES / "load-control.yaml", "--set", "control=0")
        self.assert_collapse(run, 259 + (40 - 29.5) + (40 - 6.1))
        for time, _ in run.events("grid.generator_tripped"):
            self.assertTrue(10.4 < time < 10.8, time)

    def test_seventeen_buses_survive_with_control(self):
        run = self.run_on_all_ranks(EXAMPLES / "load-control.yaml")
        self.assertEqual(run.results["grid.generators_tripped"], 0)
        self.assertGreater(run.events("grid.service_requested")[0][0], 10)
        self.assertAlmostEqual(run.results["grid.served_fraction_min"], 0.75, delta=0.1)

    def test_generator_loss_collapses_without_shedding(self):
        run = self.run_model(EXAMPLES / "generator-loss.yaml", "--set", "shedding=0")
        self.assert_collapse(run, 1000)

    def test_relays_shed_until_the_reserve_is_enough(self):
        run = self.run_on_all_ranks(EXAMPLES / "generator-loss.yaml")
        self.assertEqual(run.events("grid.generator_tripped"), [(1, 3)])
        operations = run.events("grid.relay_operated")
        self.assertEqual([bus for _, bus in operations], [2, 4, 6, 8, 10] * 2)
        frequency = run.samples("grid.frequency")
        for (operated, _), stage_hz in zip(operations[::5], (59.3, 59)):
            first_below = next(time for time, hz in frequency if hz <= stage_hz)
            self.assertTrue(first_below - 0.05 < operated - 0.1 <= first_below)
        # Governors with a droop of 5% on 880 MW make up what two stages of 80 MW leave.
        self.assertAlmostEqual(frequency[-1][1], 60 * (1 - 0.05 * (200 - 160) / 880), places=4)

    def test_fleet_collapses_without_control(self):
        run = self.run_model(EXAMPLES / "thermostat-fleet.yaml", *SMALL_FLEET, "--set", "control=0")
        self.assert_collapse(run, 1000)

    def test_fleet_covers_what_the_plants_cannot(self):
        run = self.run_on_all_ranks(EXAMPLES / "thermostat-fleet.yaml", *SMALL_FLEET)
        self.assertEqual(run.events("grid.generator_tripped"), [(1, 5)])
        self.assertEqual(run.results["grid.served_min"], 1)
        buses = [run.samples(f"grid.actuator[{i}].thermostat_mw") for i in range(5)]
        fleet_mw = [sum(mw for _, mw in instant) for instant in zip(*buses)]
        self.assertAlmostEqual(fleet_mw[0], 120, delta=14)  # four standard deviations
        self.assertLess(min(fleet_mw), fleet_mw[0] - (135 - 85))
        self.assertAlmostEqual(run.results["grid.served_mw"], 1000 - fleet_mw[0] + fleet_mw[-1])

    def valley(self, settings, record, until=2):
        return self.run_model(self.write("valley.yaml", f"""hywarp: 1
until: {until}
components:
  grid: {{type: grid, case: '{EXAMPLES / "valley.m"}', {settings}}}
record: {record}
"""))

    def test_a_tripped_generator_cannot_run_away(self):
        self.write("slow.csv", "generator,inertia,droop,governor_gain,governor_lag\n3,6,0.04,1,2\n")
        run = self.valley("machines: slow.csv, scenario: [{at: 1, bus: 2, add_load_mw: 20},"
                          " {at: 2, trip_generator: 3}]",
                          "{samples: {every: 2, of: ['grid.generator[3].frequency']}}", until=100)
        held = {hz for time, hz in run.samples("grid.generator[3].frequency") if time >= 2}
        self.assertEqual(len(held), 1)

    def test_a_bus_without_demand_keeps_its_thermostats(self):
        run = self.valley("thermostats: 2000, thermostat_kw: 30, time_constant: 60,"
                          " scenario: [{at: 1, bus: 10, load_mw: 0}], tick: 0",
                          "{results: ['grid.bus[10].load_mw', 'grid.actuator[4].thermostat_mw']}")
        self.assertGreater(run.results["grid.bus[10].load_mw"], 0)
        self.assertAlmostEqual(run.results["grid.bus[10].load_mw"],
                               run.results["grid.actuator[4].thermostat_mw"])

    def test_each_grid_of_an_array_has_its_own_fleet_and_scenario(self):
        run = self.valley("count: 3, thermostats: 20, scenario: {at: 1, trip_generator: index + 3}",
                          "{events: ['grid[*].generator_tripped'],"
                          " results: ['grid[*].thermostat[0].temperature']}", until=1)
        self.assertEqual([row for _, _, row in run.rows("events.csv")], [3, 4, 5])
        self.assertEqual(len({run.results[f"grid[{i}].thermostat[0].temperature"]
                              for i in range(3)}), 3)

    def test_every_part_in_a_grid_that_splits(self):
        run = self.run_on_all_ranks(self.write("all.yaml", EVERYTHING % (EXAMPLES / "valley.m")))
        self.assertEqual(run.events("grid.blackout"), [(4, 100)])
        self.assertEqual(run.samples("grid.actuator[4].served")[-1], (8, 0))
        self.assertEqual(run.results["grid.actuator[4].thermostat_mw"], 0)
        for total in ("service_requests", "relay_operations", "thermostat_switchings"):
            self.assertGreater(run.results[f"grid.{total}"], 0)


if __name__ == "__main__":
    unittest.main()
