"""Comparing recorded rows with expected ones."""

from command import CommandTest


class RowsTest(CommandTest):
    def assert_rows(self, actual, expected, near=1e-7):
        """Rows are pairs of time and value. Values above 1 are compared relative to their size."""
        self.assertEqual(len(actual), len(expected), actual)
        for (time, value), (expected_time, expected_value) in zip(actual, expected):
            self.assertAlmostEqual(time, expected_time, delta=near)
            self.assertAlmostEqual(value, expected_value, delta=near * max(1, abs(expected_value)))
