"""Small models to partition, and what `hywarp check` says of them."""

import csv
import random
import re
from typing import NamedTuple

from command import CommandTest, hywarp

TYPES = """hywarp: 1
until: 5
types:
  node:
    type: automaton
    inputs: [in]
    outputs: [out]
    initial: waiting
    modes:
      waiting:
        transitions: [{after: exponential(1), emit: {out: 1}, goto: waiting}]
"""


def model_of(count, edges, delay=1):
    """The nodes n0, n1 and so on, listed one by one in no order."""
    order = random.Random(count).sample(range(count), count)
    return (TYPES + "components:\n" + "".join(f"  n{i}: {{type: node}}\n" for i in order) +
            "couplings:\n" + "".join(f"  - n{a}.out -> n{b}.in after {delay}\n" for a, b in edges))


def ring(count):
    return [(i, (i + 1) % count) for i in range(count)]


def owners_in(path):
    """Each component's rank in a saved partition."""
    owners = {}
    with open(path, newline="", encoding="utf-8") as stream:
        for row in csv.DictReader(stream):
            run = re.fullmatch(r"(.*)\[(\d+)\.\.(\d+)\]", row["component"])
            names = ([f"{run[1]}[{i}]" for i in range(int(run[2]), int(run[3]) + 1)] if run
                     else [row["component"]])
            owners.update(dict.fromkeys(names, int(row["rank"])))
    return owners


class Row(NamedTuple):
    balance: float
    cut: int
    least_delay: str
    idle: int
    is_default: bool


class PartitionTest(CommandTest):
    def survey(self, model, *options, ranks=1):
        """The table of a check, by method."""
        done = hywarp("check", model, *options, ranks=ranks)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        rows = re.findall(r"^  (\S+) +([\d.]+) +(\d+) +[\d.]+% +(\S+) +(\d+)(.*)",
                          done.stdout, re.M)
        return {method: Row(float(balance), int(cut), delay, int(idle), "default" in remark)
                for method, balance, cut, delay, idle, remark in rows}

    def owners(self, model, ranks, method, *options):
        saved = self.scratch / "saved.csv"
        self.survey(model, "--ranks", ranks, "--partition", method, "--save-partition", saved,
                    *options)
        return owners_in(saved)

    def assert_refused(self, words, *arguments, ranks=1, status=2):
        done = hywarp(*arguments, ranks=ranks)
        self.assertEqual(done.returncode, status, done.stderr)
        self.assertEqual(done.stderr.count("hywarp: "), 1)
        self.assertRegex(done.stderr, words)
