"""The job shop on public instances, against tables of their makespans."""

import csv
import unittest

from command import DATA, CommandTest, needs_data

SHOP = DATA / "shop"
THERMAL = ("--set", "shop.machines=thermal", "--set", "solver.rtol=1e-10")


def table(name):
    with open(SHOP / name, newline="", encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


def instance(name):
    return SHOP / name if (SHOP / name).exists() else SHOP / f"{name}.txt"


@needs_data
class ShopDataTest(CommandTest):
    def run_row(self, row, *options):
        return self.run_model(instance(row["instance"]), "--set", f"shop.rule={row['rule']}",
                              *options)

    def assert_thermal_row(self, run, row):
        self.assertAlmostEqual(run.results["shop.makespan"], float(row["makespan"]), delta=1e-3)
        self.assertEqual(run.results["shop.cooldowns"], int(row["cooldowns"]))

    def test_ideal_makespans(self):
        rows = table("makespans.csv")
        self.assertTrue(rows)
        for row in rows:
            with self.subTest(**row):
                self.assertEqual(self.run_row(row).results["shop.makespan"], int(row["makespan"]))

    def test_thermal_makespans(self):
        rows = table("makespans-thermal.csv")
        self.assertTrue(rows)
        for row in rows:
            with self.subTest(**row):
                self.assert_thermal_row(self.run_row(row, *THERMAL), row)

    def test_thermal_shop_has_one_answer_despite_rollbacks(self):
        row, = (row for row in table("makespans-thermal.csv")
                if (row["instance"], row["rule"]) == ("ta41", "fifo"))
        _, optimistic = self.assert_one_answer(instance("ta41"), *THERMAL, ranks=(1, 2, 3, 4))
        run = optimistic[2, "estimate"]
        self.assert_thermal_row(run, row)
        self.assertGreater(run.stats["rollbacks"], 0)
        self.assertGreater(run.stats["anti_messages"], 0)

    def test_both_layouts_give_the_same_run(self):
        self.assert_same_files(self.run_model(instance("ta01")),
                               self.run_model(instance("ta01_taillard")))


if __name__ == "__main__":
    unittest.main()
