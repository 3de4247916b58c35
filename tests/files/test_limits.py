"""What lies beyond a stated limit is refused, with that limit. The limits of YAML's
nesting, of cases and of FMUs are tested with their readers."""

import unittest

from command import CommandTest, hywarp

START = "hywarp: 1\nuntil: 1\n"
NODE = "{type: automaton, states: {h: 0}, inputs: [a], outputs: [b], count: %s}"
CELL = ("types: {cell: {inputs: [a], outputs: [b], components: {x: %s},\n"
        "               couplings: ['a -> x[*].a', 'x[*].b -> b']}}\n")


def tower(height, definition):
    """Each type uses the one below. The highest comes first, so reading it reads them all."""
    types = "".join(f"  t{level + 1}: {definition.replace('BELOW', f't{level}')}\n"
                    for level in reversed(range(height)))
    return f"types:\n{types}  t0: {{}}\ncomponents: {{x: {{type: t{height}}}}}\n"


def nodes(count, rest=""):
    return f"components: {{x: {NODE % count}}}\n{rest}\n"


def cells(count, size, coupling):
    return (CELL % (NODE % size) + f"components: {{c: {{type: cell, count: {count}}}}}\n"
            f"couplings:\n  - {coupling}\n")


BEYOND = (
    (nodes("1e9"), "limit of 100000000 components"),
    (cells(1000, 1000000, ""), "limit of 100000000 components"),
    (tower(20, "{components: {x: {type: BELOW, count: 10}}}"), "multiply to more than the limit"),
    (tower(30, "{components: {x: {type: BELOW}, y: {type: BELOW}}}"), "limit of 2000000 named"),
    (tower(33, "{components: {x: {type: BELOW}}}"), "nested more than 32 deep"),
    (tower(33, "{type: BELOW}"), "presets lie more than 32 deep"),
    (tower(1000, "{type: BELOW}"), "use each other more than 64 deep"),
    ("types: {a: {components: {x: {type: a}}}}\ncomponents: {x: {type: a}}", "uses itself"),
    (f"components: {{{'x' * 241}: {{type: sink}}}}", "longer than 240 bytes"),
    (nodes(10001, "couplings: ['x[*].b -> x[*].a']"), "10001 senders to 10001 receivers"),
    (nodes(20000, "couplings: ['x[i].b -> x[*].a where i % 2']"), "10000 senders to 20000"),
    (cells(200, 100, "c[*].x[*].b -> c[*].x[*].a"), "20000 senders to 20000 receivers"),
    (cells(1, 100000, "c[0].b -> c[0].a"), "limit of 100000000 couplings"),
    (nodes(100000, f"select: [{'x, ' * 100000}]"), "twice"),
    (nodes(100000, "record: {events: [%s]}" % ("'x[*].b', " * 5001)), "limit of 500000000 outputs"),
    (nodes(1, "record: {samples: {every: 1e-300, of: ['x[0].h']}}"), f"{10**15} samples"),
    (nodes("(" * 201 + "1" + ")" * 201), "nested more than 200 deep"),
    ("components: {x: {type: automaton, states: {h: 0}, flow: {h: h" + " + h" * 100000 + "}}}",
     "2000"),
    (f"parameters: [&a {'x' * 320000}{', *a' * 1000}]", "aliases stand for more than 10000000"),
    ("parameters: [" + "&a 1, " * 10001 + "]", "more than 10000 anchors"),
    ("\n" * 9999998 + "#", "more lines than the limit of 10000000"),
)


class Limits(CommandTest):
    def check(self, model, status):
        done = hywarp("check", model)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def test_a_model_beyond_a_limit(self):
        for text, cause in BEYOND:
            with self.subTest(cause):
                self.assertIn(cause, self.check(self.write("m.yaml", START + text), 2).stderr)

    def test_a_model_at_a_limit(self):
        for text in (tower(32, "{components: {x: {type: BELOW}}}"), tower(32, "{type: BELOW}"),
                     nodes(20000, "couplings: ['x[i].b -> x[*].a where i == 7']"),
                     nodes(1, "record: {samples: {every: 1e-12, of: ['x[0].h']}}")):
            with self.subTest(text[:60]):
                self.check(self.write("m.yaml", START + text), 0)

    def test_a_job_shop_beyond_a_limit(self):
        for counts, limit in (("100000001 1", "100000000"), ("1 1000001", "1000000")):
            done = self.check(self.write("shop.txt", counts + "\n0 1\n"), 2)
            self.assertRegex(done.stderr, rf"\b{limit}\b")

    def test_a_job_shop_with_too_many_numbers(self):
        done = self.check(self.write("shop.txt", "1 1\n" + "0 1 " * 10**7), 2)
        self.assertIn("more numbers than the limit of 20000000", done.stderr)

    def test_a_table_beyond_a_limit(self):
        for text in ("job,machine,time%s\na,b,1\n", "job,machine,time\na,b,1%s\n"):
            self.check(self.write("r.csv", text % ("," * 99997)), 0)
            done = self.check(self.write("r.csv", text % ("," * 99998)), 2)
            self.assertIn("more columns than the limit of 100000", done.stderr)

    def test_an_endless_file(self):
        self.assertIn("larger than the limit of 256 MiB", self.check("/dev/zero", 2).stderr)


if __name__ == "__main__":
    unittest.main()
