"""Small grids for the tests of the electrical side, and the files that describe them."""

import json
from collections import namedtuple

from command import CommandTest

BASE = 100
PQ, PV, REFERENCE, ISOLATED = 1, 2, 3, 4

Bus = namedtuple("Bus", "number type load shunt angle", defaults=(PQ, 0, 0, 0))
Generator = namedtuple("Generator", "bus output most running", defaults=(1,))
Branch = namedtuple("Branch", "start end reactance tap shift closed", defaults=(0, 0, 1))
Case = namedtuple("Case", "buses generators branches")

EVERYTHING = ["frequency", "served_mw", "served_fraction", "branch[*].flow_mw",
              *(f"generator[*].{name}"
                for name in ("frequency", "power_mw", "mechanical_mw", "connected")),
              *(f"bus[*].{name}" for name in ("angle", "frequency", "load_mw"))]

# One generator with a rating of 200 MW, and its load of 100 MW.
SINGLE = Case([Bus(1, REFERENCE), Bus(2, PQ, 100)], [Generator(1, 100, 200)], [Branch(1, 2, 0.1)])

# A ring with a shifter, a tap, a double line and a series capacitor. Branch 7 alone leads to the
# buses 60 and 70, and branch 9 to bus 5. The generators of the two sides alternate.
MESH = Case(
    [Bus(20, PV, 30), Bus(10, REFERENCE, angle=12), Bus(30, PQ, 160, shunt=5), Bus(40, PQ, -15),
     Bus(60, PV, 50), Bus(70, PV, 40), Bus(5, PQ, 25), Bus(8)],
    [Generator(10, 0, 90, running=0), Generator(10, 60, 300), Generator(60, 45, 120),
     Generator(10, 30, 80), Generator(70, 35, 150), Generator(20, 90, 100)],
    [Branch(10, 20, 0.06), Branch(20, 30, 0.11, tap=0.95), Branch(30, 40, 0.08, shift=-4),
     Branch(40, 10, 0.2), Branch(10, 40, 0.25), Branch(10, 30, 0.1, closed=0),
     Branch(30, 60, 0.15), Branch(60, 70, 0.05), Branch(40, 5, 0.1), Branch(20, 8, 0.3),
     Branch(8, 30, -0.1)])


def case_text(case):
    tables = {
        "bus": [(b.number, b.type, b.load, 0, b.shunt, 0, 1, 1, b.angle, 230, 1, 1.1, 0.9)
                for b in case.buses],
        "gen": [(g.bus, g.output, 0, 0, 0, 1, BASE, g.running, g.most, 0) for g in case.generators],
        "branch": [(b.start, b.end, 0, b.reactance, 0, 0, 0, 0, b.tap, b.shift, b.closed, -360, 360)
                   for b in case.branches],
    }
    lines = ["function mpc = small", "mpc.version = '2';", f"mpc.baseMVA = {BASE};"]
    for name, rows in tables.items():
        lines += [f"mpc.{name} = [", *(" ".join(map(str, row)) + ";" for row in rows), "];"]
    return "\n".join(lines) + "\n"


def machines_text(machines):
    columns = sorted({column for data in machines.values() for column in data})
    rows = [[row, *(data.get(column, "") for column in columns)] for row, data in machines.items()]
    return "".join(",".join(map(str, row)) + "\n" for row in [["generator", *columns], *rows])


def samples_by_time(run):
    """{time: {variable: value}}, without the component's name."""
    table = {}
    for time, name, value in run.rows("samples.csv"):
        table.setdefault(time, {})[name.split(".", 1)[1]] = value
    return table


class GridTest(CommandTest):
    def write_study(self, case, *, until, every=0.25, of=EVERYTHING, machines=None, beside=None,
                    couplings=(), tight=True, **settings):
        """`case` is a Case or a path. `machines` is {row: {column: value}}."""
        path = self.write("small.m", case_text(case)) if isinstance(case, Case) else case
        grid = {"type": "grid", "case": str(path), **settings}
        if machines:
            grid["machines"] = str(self.write("machines.csv", machines_text(machines)))
        ports = ("generator_tripped", "branch_opened", "blackout", "service_requested",
                 "relay_operated")
        model = {"hywarp": 1, "until": until, "components": {"grid": grid, **(beside or {})},
                 "couplings": list(couplings),
                 "record": {"events": [f"grid.{port}" for port in ports],
                            "samples": {"every": every, "of": [f"grid.{name}" for name in of]}}}
        if tight:
            model["solver"] = {"rtol": 1e-9, "atol": 1e-12}
        return self.write("study.yaml", json.dumps(model))

    def study(self, case, *, status=0, **settings):
        return self.run_model(self.write_study(case, **settings), status=status)

    def assert_near(self, found, expected, delta, where=""):
        for name, value in expected.items():
            self.assertAlmostEqual(found[name], value, delta=delta, msg=f"{name} {where}")
