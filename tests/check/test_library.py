"""--check-rollback passes the whole library and every example, and changes no answer."""

import re
import unittest
from pathlib import Path

from command import HYWARP, SOURCE, CommandTest, hywarp

EXAMPLES = SOURCE / "examples"
BARE_FILES = ("gearbox.txt", "routings.csv", "seventeen-bus.m", "valley.m")
SHORTER = {
    "bottling.yaml": ("--until", 60, "--set", "lines=8"),
    "heat-treatment.yaml": ("--until", 600),
    "thermostat-fleet.yaml": ("--until", 3),
    "seventeen-bus.m": ("--until", 10),
    "valley.m": ("--until", 10),
}

# The types that no example has, or has only among the unnamed members of a fusion.
OTHERS = """
hywarp: 1
until: 10
components:
  nodes: {type: phold, count: 8}
  ring: {type: machining_ring, stages: 4}
  orders: {type: source, interval: exponential(0.5)}
  inspect: {type: router, routes: {good: 0.7, bad: 0.3}}
  done: {type: sink}
  steps: {type: schedule, times: [1, 2, 3], values: [2, -1, 3]}
  level: {type: hold}
  alarm: {type: threshold, level: 1}
  meter: {type: quantiser}
couplings:
  - orders.out -> inspect.in
  - inspect.good -> done.in
  - inspect.bad -> done.in
  - steps.out -> level.value
  - level.out -> alarm.in
  - level.out -> meter.in
"""

# A composite has no events of its own.
PARTS = {
    "grid": {"grid_actuator", "grid_island", "grid_monitor", "grid_relay", "grid_router",
             "grid_thermostat"},
    "machining_ring": {"ring_stage"},
    "shop": {"ideal_machine", "thermal_machine"},
}

MECHANISMS = (
    "--state-events presimulate --cancellation lazy --state-saving 4 --gvt barrier",
    "--estimator quadratic --window unbounded --gvt-period 50 --trace",
    "--estimator fixed --sampling-interval 0.5 --window 2 --state-saving 1",
    "--sync conservative",
)


def types_with_events(run):
    """An entry is named "TYPE", "COMPONENT (TYPE)" or "fused: ENTRY + ENTRY"."""
    return {re.search(r"(\w+)\)?$", name)[1]
            for entry in run.stats["per_type"] if entry["events_committed"] > 0
            for name in entry["type"].split(" + ")}


class Library(CommandTest):
    def assert_passes(self, model, *options, ranks=1, mechanisms=""):
        plain = self.run_model(model, *SHORTER.get(model.name, ()))
        checked = self.run_model(model, *SHORTER.get(model.name, ()), *options,
                                 *mechanisms.split(), "--check-rollback", ranks=ranks)
        self.assert_same_files(plain, checked)
        for table in plain.folder.glob("*.csv"):
            self.assertTrue(table.read_bytes() == (checked.folder / table.name).read_bytes(),
                            f"{table.name} differs")
        return checked

    def test_every_example_and_every_type_passes(self):
        models = [*sorted(EXAMPLES.glob("*.yaml")), *(EXAMPLES / name for name in BARE_FILES),
                  *sorted(EXAMPLES.glob("external/*.yaml")),
                  Path(HYWARP).parent / "examples/plugin/gauge.yaml",
                  self.write("others.yaml", OTHERS)]
        exercised = set()
        for model in models:
            with self.subTest(model.name):
                exercised |= types_with_events(self.assert_passes(model))
        listed = re.findall(r"^  (\w+)  ", hywarp("components").stdout, re.M)
        self.assertIn("automaton", listed)
        wanted = set().union(*(PARTS.get(name, {name}) for name in listed))
        wanted.remove("fmu")  # tests/fmu builds some, and checks them
        self.assertEqual(wanted - exercised, set(), "no checked model has events of these types")

    def test_every_mechanism_passes_on_two_ranks(self):
        for name in ("bottling.yaml", "heat-treatment.yaml"):
            for mechanisms in MECHANISMS:
                with self.subTest(name, mechanisms=mechanisms):
                    self.assert_passes(EXAMPLES / name, "--partition", "round-robin", ranks=2,
                                       mechanisms=mechanisms)

    def test_real_rollbacks_raise_no_alarm(self):
        run = self.assert_passes(EXAMPLES / "bottling.yaml",
                                 mechanisms="--sync optimistic --state-saving 4")
        self.assertGreater(run.stats["rollbacks"], 0)
        self.assertGreater(run.stats["events_replayed"], 0)


if __name__ == "__main__":
    unittest.main()
