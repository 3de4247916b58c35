"""Names stay text, and the page loads nothing."""

import unittest

from folders import events, results, samples, schedule, stats, summary, table
from page import PageTest

NAMES = ["</script><script>document.title='run'</script>", "<img src=x onerror=alert(1)>",
         "<!--<script>", "\"double\", 'single'", "two\nlines", "a\u2028b\u2029c", "__proto__",
         "constructor", "`${x}` &amp; \\u003c %DATA% @script@"]
PAGE_TAGS = set("""html head meta title style body noscript script header nav a main footer section
    article div span p h1 h2 h3 ul li code b strong button input label select option table thead
    tbody tr th td svg g path rect text""".split())


class Names(PageTest):
    def assert_only_text(self):
        tags = self.browser.evaluate("() => [...document.all].map(one => one.localName)")
        self.assertLessEqual(set(tags), PAGE_TAGS)
        self.assertEqual(tags.count("script"), 2)

    def test_the_names_of_a_model_stay_text(self):
        rows = [(5, name, 1) for name in NAMES]
        self.show(self.finished(samples(rows), events(rows),
                                results(dict.fromkeys(NAMES, 1), error=NAMES[0], digest=NAMES[1])))
        for place in ("#trajectories .choices button", "#events .choices button", ".results span"):
            self.assertEqual(self.texts(place), NAMES)
        self.assertIn(NAMES[0], self.text(".problem"))
        self.assertEqual(self.chart("#events").tip(5, NAMES[1])[0], NAMES[1])
        self.assert_only_text()

    def test_the_names_of_jobs_and_machines_stay_text(self):
        names = [*NAMES, "'=SUM(A1)"]
        self.show(self.finished(schedule((name, name, name, 0, 10) for name in names)))
        shown = [*(name for name in NAMES if "\n" not in name), "=SUM(A1)"]
        self.assertLess(set(shown), set(self.texts("#schedule .lane text")))
        self.assertEqual(self.chart("#schedule").tip(5, NAMES[1]).count(NAMES[1]), 3)
        self.assert_only_text()

    def test_the_names_of_types_and_culprits_stay_text(self):
        pairs = [{"culprit": name, "victim": name, "rollbacks": 1, "events_rolled_back": 1}
                 for name in NAMES]
        self.show(self.finished(
            stats(who_rolls_back_whom=pairs, per_type=[{"type": name} for name in NAMES]),
            {"rollbacks.csv": table("culprit,depth", [(name, 1) for name in NAMES])}))
        for place in (".matrix", "#rollbacks .card:nth-child(3)", "#work .card:first-of-type"):
            self.assertCountEqual([row[0] for row in self.rows(f"{place} tbody")], NAMES)
        self.assertIn("Cut to the 8 worst hit of 9 types", self.text("#rollbacks .note"))
        self.assert_only_text()

    def test_the_names_of_a_sweep_and_of_the_folder_stay_text(self):
        rows = [(value, 1, result, 2, 1, 0, 1, 1) for value in NAMES for result in NAMES]
        folder = self.folder(summary(f"__proto__,{NAMES[1]}", rows))
        self.show(folder.rename(self.scratch / NAMES[1]))
        self.assertEqual(self.texts("h1"), [NAMES[1]])
        self.assertEqual(self.texts("#sweep .choices button"), NAMES)
        self.assertEqual(self.texts("#sweep option"), ["__proto__", NAMES[1]])
        self.assertEqual([row[1] for row in self.rows("#sweep tbody")][:len(NAMES)], NAMES)
        self.assert_only_text()


class Policy(PageTest):
    def test_the_page_may_load_nothing_and_run_no_other_script(self):
        self.show(self.finished({"other.js": "window.ran = true"}))
        violated = self.browser.evaluate("""() => new Promise(done => {
            const seen = [];
            document.addEventListener('securitypolicyviolation', event => {
                if (seen.push(event.effectiveDirective) === 4) done(seen.sort());
            });
            setTimeout(done, 30000, seen);
            const add = (tag, properties) =>
                document.head.append(Object.assign(document.createElement(tag), properties));
            add('script', {src: 'other.js'});
            add('script', {textContent: 'window.ran = true'});
            add('img', {src: 'other.png'});
            fetch('data:,text').catch(() => {});
        })""")
        self.assertEqual(violated, ["connect-src", "img-src", "script-src-elem", "script-src-elem"])
        self.assertIsNone(self.browser.evaluate("() => window.ran"))
        self.assertNotEqual(self.browser.errors, [])
        self.show(self.finished())


if __name__ == "__main__":
    unittest.main()
