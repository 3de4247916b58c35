"""Models around the test FMUs."""

import itertools
import json
import os
import zipfile
from pathlib import Path

from command import CommandTest

FMUS = Path(os.environ["HYWARP_FMUS"])
VERSIONS = (2, 3)
EXCHANGE, STEPPED = "model_exchange", "co_simulation"
VARIANTS = tuple(itertools.product(VERSIONS, (EXCHANGE, STEPPED)))


def fmu(name, version=3, kind=EXCHANGE, ability="serialises", **settings):
    file = FMUS / f"{name}{version}_{ability}.fmu"
    return {"type": "fmu", "file": str(file), "kind": kind, **settings}


def schedule(times, values):
    return {"type": "schedule", "times": times, "values": values}


class FmuTest(CommandTest):
    def model(self, until, components, couplings=(), **rest):
        solver = {"rtol": 1e-10, "atol": 1e-12}
        return self.write("model.yaml", json.dumps(
            {"hywarp": 1, "until": until, "solver": solver, "components": components,
             "couplings": couplings, **rest}, indent=1))

    def without(self, component, *attributes):
        """The component with a copy of its FMU whose description lacks some text."""
        path = self.scratch / f"changed{len(list(self.scratch.iterdir()))}.fmu"
        with zipfile.ZipFile(component["file"]) as old, zipfile.ZipFile(path, "w") as new:
            for name in old.namelist():
                content = old.read(name)
                for attribute in attributes if name == "modelDescription.xml" else ():
                    content = content.replace(attribute.encode(), b"")
                new.writestr(name, content)
        return {**component, "file": str(path)}

    def assert_rows(self, rows, expected, delta=1e-8):
        self.assertEqual(len(rows), len(expected), rows)
        for row, wanted in zip(rows, expected):
            self.assertAlmostEqual(row[0], wanted[0], delta=delta, msg=rows)
            self.assertAlmostEqual(row[1], wanted[1], delta=delta, msg=rows)
