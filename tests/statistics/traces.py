"""Reads a run's trace, and checks what must hold of all statistics and traces."""

import collections
import csv
import json
import os

from command import CommandTest

PLUGIN = f"hywarp: 1\nplugins: [{json.dumps(os.environ['CASCADE'])}]\n"

SUMS = ("events_committed", "events_rolled_back", "events_replayed", "snapshots", "snapshot_bytes",
        "rollbacks", "primary_rollbacks", "secondary_rollbacks", "early_event_rollbacks",
        "anti_messages", "anti_messages_spared", "solver_steps", "solver_steps_discarded",
        "unbounded_steps", "guard_samples", "estimated_state_events", "early_state_events",
        "components", "state_bytes")
MAXIMA = ("max_rollback_depth", "max_estimate_error")
RISING = ("seconds", "gvt", "events_rolled_back", "primary_rollbacks", "secondary_rollbacks",
          "anti_messages", "anti_messages_spared", "solver_steps", "estimated_state_events",
          "early_state_events")
WHOLE = ("id", "parent", "root", "rank", "culprit_rank", "depth", "messages")
REAL = ("seconds", "from_time", "to_time")


def parse_cell(column, text):
    if column in WHOLE:
        return int(text) if text else None
    return float(text) if column in REAL else text


def rollbacks_of(run):
    with open(run.folder / "rollbacks.csv", newline="", encoding="utf-8") as stream:
        return [{column: parse_cell(column, text) for column, text in row.items()}
                for row in csv.DictReader(stream)]


def error_sum(counts):
    return counts["mean_estimate_error"] * counts["estimated_state_events"]


def span_of(event):
    """In whole nanoseconds, as Perfetto keeps it."""
    start = round(event["ts"] * 1000)
    return start, start + round(event["dur"] * 1000)


class StatisticsTest(CommandTest):
    def assert_consistent(self, run, ends_early=False):
        stats = run.stats
        for parts in (stats["per_rank"], stats["per_type"]):
            self.assert_parts_add_up(stats, parts)
        for counts in (stats, *stats["per_rank"], *stats["per_type"]):
            self.assert_counts_agree(counts, ends_early)
        self.assert_seconds_add_up(stats)
        self.assert_blame_adds_up(stats)
        for rank in stats["per_rank"]:
            self.assert_timeline_leads_to(rank, stats["timeline"], run.json("results.json"))
        if (run.folder / "rollbacks.csv").exists():
            rows = rollbacks_of(run)
            self.assert_trace_counts(stats, rows, ends_early)
            self.assert_cascades_have_roots(rows)
            self.assert_perfetto_shows(run.json("trace.json")["traceEvents"], rows)

    def assert_parts_add_up(self, stats, parts):
        for key in SUMS:
            self.assertEqual(sum(part[key] for part in parts), stats[key], key)
        for key in MAXIMA:
            self.assertEqual(max(part[key] for part in parts), stats[key], key)
        bins = zip(*(part["rollback_depths"] for part in parts))
        self.assertEqual([sum(counts) for counts in bins], stats["rollback_depths"])
        self.assertAlmostEqual(sum(map(error_sum, parts)), error_sum(stats))

    def assert_counts_agree(self, counts, ends_early):
        stood, undone = counts["events_committed"], counts["events_rolled_back"]
        self.assertAlmostEqual(counts["efficiency"], stood / (stood + undone) if undone else 1)
        self.assertEqual(counts["primary_rollbacks"] + counts["secondary_rollbacks"],
                         counts["rollbacks"])
        self.assertEqual(sum(counts["rollback_depths"]), counts["rollbacks"])
        compare = self.assertLessEqual if ends_early else self.assertEqual
        compare(round(counts["mean_rollback_depth"] * counts["rollbacks"]), undone)
        self.assertLessEqual(counts["early_state_events"], counts["estimated_state_events"])
        self.assertLessEqual(counts["solver_steps_discarded"], counts["solver_steps"])

    def assert_seconds_add_up(self, stats):
        ranks = [rank["seconds"] for rank in stats["per_rank"]]
        self.assertAlmostEqual(max(sum(rank.values()) for rank in ranks), stats["run_seconds"], 6)
        for activity, seconds in stats["seconds"].items():
            self.assertAlmostEqual(sum(rank[activity] for rank in ranks), seconds)
            self.assertGreaterEqual(min(rank[activity] for rank in ranks), 0)
        self.assertAlmostEqual(sum(entry["executing_seconds"] for entry in stats["per_type"]),
                               stats["seconds"]["executing"])

    def assert_blame_adds_up(self, stats):
        suffered = collections.Counter()
        types = {entry["type"]: entry["rollbacks"] for entry in stats["per_type"]}
        for pair in stats["who_rolls_back_whom"]:
            self.assertIn(pair["culprit"], types)
            suffered[pair["victim"]] += pair["rollbacks"]
        self.assertEqual(dict(suffered), {name: count for name, count in types.items() if count})

    def assert_timeline_leads_to(self, rank, timeline, results):
        rows = [dict(zip(timeline["columns"], row)) for row in timeline["rows"]]
        rows = [row for row in rows if row["rank"] == rank["rank"]]
        self.assertIn(len(rows), range(2, 257))
        self.assertNotIn(None, [value for row in rows for value in row.values()])
        for key in RISING:
            values = [row[key] for row in rows]
            self.assertEqual(values, sorted(values), key)
        self.assertEqual(rows[-1]["gvt"], results["end_time"])
        self.assertEqual(rows[-1]["events"], rank["events_committed"])
        for key in rows[-1].keys() & rank.keys() - {"seconds"}:
            self.assertEqual(rows[-1][key], rank[key], key)
        for activity, seconds in rank["seconds"].items():
            self.assertEqual(rows[-1][f"{activity}_seconds"], seconds)

    def assert_trace_counts(self, stats, rows, ends_early):
        for rank in stats["per_rank"]:
            own = [row for row in rows if row["rank"] == rank["rank"]]
            causes = collections.Counter(row["cause"] for row in own)
            self.assertEqual(causes["anti-message"], rank["secondary_rollbacks"])
            self.assertEqual(causes["early state event"], rank["early_event_rollbacks"])
            self.assertEqual(causes["straggler"] + causes["early state event"] + causes["memory"],
                             rank["primary_rollbacks"])
            bins = collections.Counter(min(row["depth"].bit_length(), 15) for row in own)
            self.assertEqual([bins[i] for i in range(16)], rank["rollback_depths"])
        self.assertEqual(len(rows), stats["rollbacks"])
        if not ends_early:
            self.assertEqual(sum(row["depth"] for row in rows), stats["events_rolled_back"])
        if stats["cancellation"] == "aggressive":
            self.assertEqual(sum(row["messages"] for row in rows), stats["anti_messages"])

    def assert_cascades_have_roots(self, rows):
        earlier = {}
        for row in rows:
            self.assertNotIn(row["id"], earlier.keys())
            self.assertLessEqual(row["to_time"], row["from_time"])
            if row["cause"] == "anti-message":
                parent = earlier[row["parent"]]
                self.assertEqual(row["root"], parent["root"])
                self.assertEqual(row["culprit_rank"], parent["rank"])
                self.assertGreaterEqual(row["to_time"], parent["to_time"])
            else:
                self.assertEqual((row["parent"], row["root"]), (None, row["id"]))
            earlier[row["id"]] = row

    def assert_perfetto_shows(self, events, rows):
        """Perfetto drops slices that overlap, and arrows whose end comes before their start."""
        slices = sorted((event for event in events if event["ph"] == "X"), key=lambda e: e["ts"])
        by_id = {row["id"]: row for row in rows}
        latest, flows = {}, set()
        for event in slices:
            start, end = span_of(event)
            before = latest.get(event["tid"])
            if event["cat"] == "rollback":
                self.assertGreaterEqual(start, span_of(before)[1] if before else 0)
                self.assert_slice_tells(event, by_id.pop(event["args"]["id"]), flows)
                latest[event["tid"]] = event
            else:
                self.assertTrue(span_of(before)[0] <= start <= end <= span_of(before)[1])
                self.assertEqual(int(event["bind_id"], 16), before["args"]["id"])
                self.assertTrue(event["flow_out"])
                flows.add(before["args"]["id"])
        self.assertEqual(by_id, {})

    def assert_slice_tells(self, event, row, flows):
        told = {"parent": None, "rank": event["pid"] - 1, "cause": event["name"],
                "seconds": row["seconds"], **event["args"]}
        names = {key: row[key].lstrip("'") for key in ("culprit", "victim")}
        self.assertEqual(told, {**row, **names})
        self.assertAlmostEqual(event["ts"] / 1e6, row["seconds"], 8)
        if row["parent"]:
            self.assertTrue(event["flow_in"])
            self.assertEqual(int(event["bind_id"], 16), row["parent"])
            self.assertTrue(row["parent"] in flows)
