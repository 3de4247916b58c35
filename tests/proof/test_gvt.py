"""The GVT protocol passes an exhaustive search, and fails without any one of its rules."""

import unittest

from spin import search

UNSAFE = "assertion violated"
DEADLOCK = "invalid end state"
ENDLESS = "acceptance cycle"

ASYNC_RULES = {"FLUSHING": UNSAFE, "HOLDING": UNSAFE, "COUNTING": UNSAFE, "COVERING": UNSAFE,
               "COVERING_ANTIS": UNSAFE, "IDLE_RANKS": DEADLOCK, "KEEPING_COUNTS": ENDLESS,
               "FORGETTING": ENDLESS, "HURRYING": ENDLESS}
BARRIER_RULES = {"FLUSHING": UNSAFE, "HOLDING": UNSAFE, "COUNTING": UNSAFE, "PAUSING": UNSAFE,
                 "FRESH_REPORTS": UNSAFE}


class Protocol(unittest.TestCase):
    def assert_holds(self, *defines):
        found = search(*defines)
        print(*defines, found)
        self.assertEqual(found.error, "")
        self.assertTrue(found.is_exhaustive)

    def assert_each_is_needed(self, rules, *defines):
        for rule, error in rules.items():
            with self.subTest(rule=rule):
                kind = ["PROGRESS"] if error == ENDLESS else []
                found = search(*defines, *kind, f"WITHOUT_{rule}", optimisation="-O0")
                self.assertTrue(found.error.startswith(error), found)

    def test_async_is_safe_and_never_deadlocks(self):
        self.assert_holds()

    def test_async_ends(self):
        self.assert_holds("PROGRESS")

    def test_barrier_is_safe_and_never_deadlocks(self):
        self.assert_holds("BARRIER")

    def test_barrier_ends(self):
        self.assert_holds("BARRIER", "PROGRESS")

    def test_async_needs_each_rule(self):
        self.assert_each_is_needed(ASYNC_RULES)

    def test_barrier_needs_each_rule(self):
        self.assert_each_is_needed(BARRIER_RULES, "BARRIER")


if __name__ == "__main__":
    unittest.main()
