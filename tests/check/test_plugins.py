"""--check-rollback on plug-ins: it names each fault, and lets honest types pass."""

import unittest
from pathlib import Path

from command import HYWARP, CommandTest

PLUGINS = Path(HYWARP).parent / "tests" / "check"
LATE = r"([4-9]\d|\d{3,})[.\d]*"  # equations are evaluated where the solver chooses

# By type: the time, the callback, and the cause with its cure.
FAULTS = {
    "dice": (1, "internal", r"on its time event used rand\(\).*hw_uniform"),
    "dice_at_start": (0, "init", r"used rand\(\).*hw_uniform"),
    "rare_dice": (40, "output", r"used drand48\(\).*hw_uniform"),
    "noisy_flow": (LATE, "derivatives", r"used rand\(\) or random\(\)"),
    "level_dice": (r"(40|39\.9)[.\d]*", "internal", r"on .*full.* used rand\(\)"),
    "noisy_signal": (LATE, "signal", r"of 'level' used drand48\(\)"),
    "counter": (40, "internal", "static .* 'alarms' in libcheck_faulty.so.*component's state"),
    "thread_counter": (40, "internal", "static .* 'local_alarms'"),
    "peak_guard": (LATE, "guards", "static .* 'peak'"),
    "first_comer": (0, "init", "differ in byte . of the state.*static variable"),
    "hoarder": (40, "internal", "block from malloc that byte 8 .*hw_alloc"),
    "late_hoarder": (40, "internal", "a block from malloc.*hw_alloc"),
    "renewer": (40, "internal", "block from malloc.*hw_alloc"),
    "tuner": (40, "internal", "to its parameters"),
    "labeller": (1, "internal", "other memory of the model"),
    "overrunner": (40, "internal", "to byte 32, but state_size is 16"),
    "stopwatch": (40, "internal", r"state.*clock"),
    "timed_flow": (LATE, "derivatives", r"clock"),
    "cached_state": (40, "internal", "run again, and the two runs differ in byte . of the state"),
    "cached_message": (40, "internal", r"the value of a message \(first 1, then 2\).*a cache"),
    "cached_flow": (LATE, "derivatives", "two answers for one point"),
    "late_riser": (0, "derivatives", "depends on the time.*'autonomous'"),
    "notice_board": (40, "internal", "static .* 'notice'"),
    "booker": (LATE, "internal", "static .* 'ledger'"),
    "sharer": (40, "internal", "block from malloc that .* a static variable points to"),
    "lossy_link": (40, "receive", r"on input 'in' from unit\[2\] used rand\(\)"),
    "forger": (40.5, "external", r"on input 'in' from unit\[2\] .*into a message"),
    "nosy_reader": (50, "read", "of 'value' changed byte . of the state"),
}

MORE_OF_THE_MODEL = {
    "nosy_reader": "record: {results: 'unit[*].value'}",
    "noisy_signal": "couplings: ['unit[i].level -> unit[(i + 1) % 4].in']",
}

HONEST = """
components:
  writer: {type: writer, count: 4}
  pair: {type: cached, count: 2}
  alone: {type: cached}
  chatterer: {type: chatterer, count: 2}
couplings:
  - writer[i].out -> writer[(i + 2) % 4].in
  - pair[i].level -> pair[1 - i].drain
"""


class Plugins(CommandTest):
    def model(self, plugin, rest):
        library = PLUGINS / f"libcheck_{plugin}.so"
        return self.write("model.yaml", f"hywarp: 1\nplugins: ['{library}']\n{rest}")

    def faulty(self, name):
        label = ", label: text" if name == "labeller" else ""
        until = 1000 if name == "booker" else 50
        unit = f"{{type: {name}, count: 4{label}}}"
        return self.model("faulty", f"until: {until}\ncomponents: {{unit: {unit}}}\n"
                          + MORE_OF_THE_MODEL.get(name, ""))

    def assert_caught(self, name, *options, ranks=1):
        time, callback, cause = FAULTS[name]
        element = 0 if name == "first_comer" else 2
        run = self.run_model(self.faulty(name), "--check-rollback", *options, ranks=ranks, status=1)
        self.assertEqual(run.stderr.count("hywarp: "), 1, run.stderr)
        self.assertRegex(run.stderr, rf"hywarp: unit\[{element}\] at time {time}: type '{name}' "
                                     rf"fails the rollback check: '{callback}' .*{cause}")

    def test_each_fault_is_named(self):
        for name in FAULTS:
            with self.subTest(name):
                self.assert_caught(name)

    def test_one_write_into_a_large_array_is_found_at_the_end(self):
        for ranks in (1, 2):
            run = self.run_model(self.faulty("rare_booker"), "--check-rollback", ranks=ranks,
                                 status=1)
            self.assertRegex(run.stderr, "fails the rollback check: .* variable 'ledger'")

    def test_faults_are_caught_under_other_mechanisms(self):
        for name, options in (("lossy_link", "--sync conservative"),
                              ("notice_board", "--gvt barrier --cancellation lazy"),
                              ("noisy_flow", "--state-events presimulate --state-saving 8")):
            with self.subTest(name):
                self.assert_caught(name, *options.split(), ranks=3)

    def test_a_fault_on_another_rank_gives_one_message(self):
        for name in ("dice_at_start", "counter", "hoarder", "peak_guard", "nosy_reader"):
            with self.subTest(name):
                self.assert_caught(name, ranks=2)

    def test_honest_types_pass_and_write_the_same_bytes(self):
        model = self.model("honest", HONEST)
        plain = self.run_model(model)
        self.assertEqual(plain.results["writer[0].notes"], 60)
        for ranks in (1, 2):
            checked = self.run_model(model, "--check-rollback", ranks=ranks)
            self.assert_same_files(plain, checked)
            self.assertEqual((checked.folder / "draws.csv").read_bytes(),
                             (plain.folder / "draws.csv").read_bytes())
            self.assertEqual(checked.stderr, plain.stderr)


if __name__ == "__main__":
    unittest.main()
