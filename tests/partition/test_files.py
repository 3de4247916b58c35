"""Reading and writing partition files."""

import unittest

from command import hywarp, needs_metis
from surveys import TYPES, PartitionTest

MODEL = TYPES + """  cell: {components: {a: {type: node, count: 2}, b: {type: node}}}
components:
  room: {type: node, count: 4}
  cell: {type: cell, count: 2}
  pump: {type: pump, rate: 1}
  tank: {type: tank, height: 5}
couplings: [pump.flow -> tank.inflow]
"""
HEADER = "component,rank\n"
FILE = HEADER + "room[0..2],1\nroom[3],2\ncell[0],2\ncell[1].a[*],1\n*,0\n"
OWNERS = {"room[0]": 1, "room[1]": 1, "room[2]": 1, "room[3]": 2, "cell[0].a[0]": 2,
          "cell[0].a[1]": 2, "cell[0].b": 2, "cell[1].a[0]": 1, "cell[1].a[1]": 1, "cell[1].b": 0,
          "pump": 0, "tank": 0}


class Files(PartitionTest):
    def setUp(self):
        super().setUp()
        self.model = self.write("m.yaml", MODEL)

    def read(self, content):
        return self.owners(self.model, 3, self.write("p.csv", content))

    def test_patterns_composites_and_the_rest(self):
        self.assertEqual(self.read(FILE), OWNERS)
        owners = self.read(HEADER + "*,0\nroom,1\ncell[*].b,2\n")
        self.assertEqual(owners, {name: name.startswith("room") + 2 * name.endswith(".b")
                                  for name in OWNERS})

    def test_a_saved_file_reads_back(self):
        self.read(FILE)
        self.assertEqual(self.read((self.scratch / "saved.csv").read_bytes()), OWNERS)

    def test_a_run_can_save_it_into_its_new_output_folder(self):
        out = self.scratch / "new"
        done = hywarp("run", self.model, "--until", 0, "--out", out, "--save-partition",
                      out / "ranks.csv", ranks=2)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertTrue((out / "ranks.csv").read_text().startswith("component,rank\n"))

    def test_a_name_that_looks_like_a_formula_reads_back(self):
        self.model = self.write("m.yaml", TYPES + "components: {-a: {type: node}}\n")
        self.assertEqual(self.read(HEADER + "-a,2\n"), {"'-a": 2})
        self.assertEqual(self.read(HEADER + "'-a,1\n"), {"'-a": 1})

    def test_a_spreadsheets_file_is_the_same(self):
        text = "Plan B\n\n" + FILE.replace(",", ";").replace("component;rank", "Component;Rank")
        self.assertEqual(self.read(text.replace("\n", "\r\n").encode("utf-16")), OWNERS)

    def test_one_rank_on_each_line(self):
        self.assertEqual(self.read("".join(f"{rank}\r\n" for rank in OWNERS.values())), OWNERS)

    def test_errors_name_the_line_and_the_cause(self):
        for content, words in [
                (HEADER + "*,0\nrom[1],1\n", ":3: .* no component 'rom'; did you mean 'room'"),
                (HEADER + "cell[1].c,1\n", r":2: .* no component 'cell\[1\].c'"),
                (HEADER + "room,3\n", ":2: there is no rank 3; on 3 ranks.* 0 to 2"),
                (HEADER + "room,-1\n", ":2: there is no rank -1"),
                (HEADER + "room,0.5\n", ":2: there is no rank 0.5"),
                (HEADER + "room,first\n", ":2: 'rank' must be a number"),
                (HEADER + ",1\n", ":2: 'component' is empty"),
                (HEADER + "room[2..4],1\n", ":2: 'room' has no element 4"),
                (HEADER + "room[2..1],1\n", ":2: after 'room', write one index"),
                (HEADER + "room[1]x,1\n", ":2: expected a '.'"),
                (HEADER + "tank[0],1\n", ":2: 'tank' is no array"),
                (HEADER + "room,1\n", r"p.csv: 'cell\[0\].a\[0\]' has no rank"),
                (FILE + "room[1],1\n", r":7: 'room\[1\]' already has a rank from line 2"),
                (FILE + "cell[0].b,0\n", r":7: 'cell\[0\].b' already has a rank from line 4"),
                (FILE + "*,1\n", r":7: '\*' already has a rank from line 6"),
                (FILE + "tank,1\n", ":7: 'tank' is fused with 'pump'.* rank 0 too, as on line 6"),
                ("component\nroom\n", ":1: the column 'rank' is missing"),
                ("", "p.csv: the file is empty"),
                ("0\n" * 11, "p.csv: 'tank' has no rank"),
                ("0\n" * 13, ":13: every component has a rank already"),
                ("0\n1 2\n", ":2: expected one rank")]:
            with self.subTest(words):
                self.assert_refused(words, "check", self.model, "--ranks", 3, "--partition",
                                    self.write("p.csv", content))

    def test_a_check_without_a_rank_count_is_told_to_give_one(self):
        self.assert_refused(":2: there is no rank 1 on one rank.*--ranks", "check", self.model,
                            "--partition", self.write("p.csv", FILE))

    def test_a_misspelt_method_and_an_absent_file(self):
        self.assert_refused("did you mean 'graph'", "check", self.model, "--partition", "grph")
        self.assert_refused("absent.csv: ", "run", self.model, "--partition", "absent.csv",
                            "--out", self.scratch / "out", ranks=2)
        self.assertFalse((self.scratch / "out").exists())

    def test_a_file_that_cannot_be_written(self):
        for path in (self.scratch / "absent/p.csv", "/dev/full"):
            self.assert_refused(f"cannot write {path}", "check", self.model, "--save-partition",
                                path, status=1)

    @needs_metis
    def test_fused_components_share_a_rank_under_every_method(self):
        for method in ("block", "round-robin", "graph"):
            owners = self.owners(self.model, 12, method)
            self.assertEqual(owners["pump"], owners["tank"])


if __name__ == "__main__":
    unittest.main()
