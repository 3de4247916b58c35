"""Compares a command's output with what a page shows of it."""

import re
from decimal import Decimal

NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
WORD = re.compile(rf"\.\.\.|{NUMBER}|\w+|\S")


def _same(shown, written):
    if shown == written or not (re.fullmatch(NUMBER, shown) and re.fullmatch(NUMBER, written)):
        return shown == written
    # The last digits of an integration differ between processors and versions of the solver.
    number = Decimal(shown)
    rounding = 10.0 ** number.as_tuple().exponent / 2
    slack = 1e-6 * abs(float(number)) if "." in shown else 0
    return abs(float(number) - float(written)) <= max(rounding, slack)


def shows(shown, output):
    written = WORD.findall(output)
    reached = {0}
    for word in WORD.findall(shown):
        if word == "..." and reached:
            reached = set(range(min(reached), len(written) + 1))
        else:
            reached = {at + 1 for at in reached if at < len(written) and _same(word, written[at])}
    return len(written) in reached
