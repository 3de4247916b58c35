"""Reads a report as a person would: its text, and its drawings against their axes' labels."""

import re
import unittest

from browser import CHROMIUM, Browser
from folders import ReportTest

AXES = """chart => ['x', 'y'].map(axis => [...document.querySelector(chart)
    .querySelector('.picture').querySelectorAll('text.' + axis)]
    .map(label => [label.textContent, Number(label.getAttribute(axis))]))"""
PATHS = """(chart, name, kind) => [...document.querySelector(chart).querySelectorAll('[data-name]')]
    .filter(group => group.dataset.name === name)
    .flatMap(group => [...group.querySelectorAll(kind)].map(path => path.getAttribute('d')))"""
CORNER = """chart => {
    const area = document.querySelector(chart).querySelector('.area');
    area.closest('.plot').scrollIntoView({block: 'center'});
    const {e, f} = area.parentNode.getScreenCTM();
    return [e, f];
}"""
PAIR = r"(-?[\d.]+) (-?[\d.]+)"


def number(text):
    return float(text.replace(",", ""))


def on_line(ends, at):
    (x0, y0), (x1, y1) = ends
    return y0 + (at - x0) * (y1 - y0) / (x1 - x0)


class Axis:
    def __init__(self, ticks):
        self.ticks = ticks
        self.labels = [label for label, _ in ticks]

    def ends(self):
        return [(number(label), pixel) for label, pixel in (self.ticks[0], self.ticks[-1])]

    def value(self, pixel):
        return on_line([end[::-1] for end in self.ends()], float(pixel))

    def pixel(self, value):
        return dict(self.ticks)[value] if isinstance(value, str) else on_line(self.ends(), value)


class Chart:
    """The first chart inside the element that the selector finds."""

    def __init__(self, browser, selector):
        self.browser, self.selector = browser, selector
        self.x, self.y = map(Axis, browser.evaluate(AXES, selector))

    def path(self, name, kind):
        return "".join(self.browser.evaluate(PATHS, self.selector, name, kind))

    def points(self, name, kind=".stroke"):
        pairs = re.findall(f"[ML]{PAIR}", self.path(name, kind))
        return [(self.x.value(x), self.y.value(y)) for x, y in pairs]

    def bars(self, lane):
        edges = re.findall(rf"M{PAIR}H([\d.]+)", self.path(lane, "path"))
        return sorted((self.x.value(left), self.x.value(right)) for left, _, right in edges)

    def position(self, x, y):
        left, top = self.browser.evaluate(CORNER, self.selector)
        return left + self.x.pixel(x), top + self.y.pixel(y)

    def tip(self, x, y):
        self.browser.mouse("mouseMoved", *self.position(x, y))
        return self.browser.evaluate("""() => [...document.querySelectorAll(
            '.tip:not([hidden]) :is(strong, span:not(.swatch), b)')].map(one => one.textContent)""")

    def drag(self, start, end, y):
        self.browser.mouse("mousePressed", *self.position(start, y), "left", 1)
        self.browser.mouse("mouseMoved", *self.position(end, y), "left")
        self.browser.mouse("mouseReleased", *self.position(end, y), "left", 1)


@unittest.skipUnless(CHROMIUM, "Chromium is not installed")
class PageTest(ReportTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def setUp(self):
        super().setUp()
        self.browser.errors.clear()

    def tearDown(self):
        self.assertEqual(self.browser.errors, [])

    def assert_sound(self):
        """No script has failed, and no calculation has leaked into the text or a drawing."""
        markup = self.browser.evaluate("() => document.querySelector('main').innerHTML")
        self.assertEqual(self.browser.errors, [])
        self.assertEqual(re.findall(r".{0,40}(?:NaN(?! or)|Infinity|undefined|null)", markup), [])

    def show(self, folder, **how):
        self.browser.open(self.report(folder), **how)
        self.assert_sound()

    def texts(self, selector):
        return self.browser.evaluate(
            "query => [...document.querySelectorAll(query)].map(one => one.textContent)", selector)

    def text(self, selector):
        return " ".join(self.texts(selector))

    def rows(self, selector):
        return self.browser.evaluate("""query => [...document.querySelectorAll(query + ' tr')]
            .map(row => [...row.cells].map(cell => cell.textContent))""", selector)

    def tiles(self):
        return dict(zip(self.texts(".tile .label"), self.texts(".tile .value")))

    def chart(self, selector):
        return Chart(self.browser, selector)

    def press(self, selector, label):
        self.browser.evaluate("""(query, label) => [...document.querySelectorAll(query + ' button')]
            .find(one => one.textContent === label && !one.hidden).click()""", selector, label)
        self.browser.settle()
        self.assert_sound()

    def search(self, selector, text):
        self.browser.evaluate("query => document.querySelector(query + ' input').focus()", selector)
        self.browser.call("Input.insertText", text=text)

    def assert_points(self, found, expected, delta=0.02):
        self.assertEqual(len(found), len(expected), found)
        for point, wanted in zip(found, expected):
            for value, wanted_value in zip(point, wanted):
                self.assertAlmostEqual(value, wanted_value, delta=delta, msg=found)
