"""Output folders with known contents, and their reports."""

import csv
import io
import json
import re
import tempfile
from pathlib import Path

from command import CommandTest, hywarp

COLUMNS = ["rank", "seconds", "gvt", "clock", "events", "events_rolled_back"]


def table(header, rows):
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([header.split(","), *rows])
    return text.getvalue()


def samples(rows):
    return {"samples.csv": table("time,variable,value", rows)}


def events(rows):
    return {"events.csv": table("time,port,value", rows)}


def schedule(rows):
    return {"schedule.csv": table("job,operation,machine,start,end", rows)}


def summary(parameters, rows):
    return {"summary.csv": table(f"{parameters},result,runs,mean,sd,ci_low,ci_high", rows)}


def results(values, end_time=10, **more):
    return {"results.json": json.dumps({"end_time": end_time, "results": values, **more})}


def seconds(**activities):
    return {"executing": 0, "rolling_back": 0, "communicating": 0, "gvt": 0, "writing": 0,
            "waiting": 0, **activities}


def stats(ranks=2, **changes):
    """A healthy optimistic run of 10 s, but for the changes."""
    counts = {"components": 100, "events_committed": 9500, "events_rolled_back": 500,
              "efficiency": 0.95, "events_replayed": 0, "rollbacks": 100, "primary_rollbacks": 100,
              "secondary_rollbacks": 0, "early_event_rollbacks": 0, "anti_messages": 100,
              "anti_messages_spared": 0, "rollback_depths": [0, 100] + [0] * 14}
    return {"stats.json": json.dumps({
        "sync": "optimistic", "cancellation": "aggressive", "gvt": "async", "window": "adaptive",
        "estimator": "linear", "partition": "block", "ranks": ranks, "run_seconds": 10, **counts,
        "seconds": seconds(executing=10 * ranks), "per_type": [], "who_rolls_back_whom": [],
        "per_rank": [{"rank": rank, "seconds": seconds(executing=10), **counts}
                     for rank in range(ranks)],
        "timeline": {"columns": COLUMNS, "rows": []}, **changes})}


class ReportTest(CommandTest):
    def folder(self, *parts):
        folder = Path(tempfile.mkdtemp(dir=self.scratch))
        for part in parts:
            for name, content in part.items():
                self.write(folder / name, content)
        return folder

    def finished(self, *parts):
        """The folder of a run that recorded nothing, but for the parts."""
        return self.folder(results({}), stats(), samples([]), events([]), *parts)

    def report(self, folder):
        process = hywarp("report", folder)
        self.assertEqual((process.returncode, process.stderr), (0, ""))
        self.assertEqual(process.stdout, f"{folder}/report.html\n")
        return folder / "report.html"

    def data(self, folder):
        page = self.report(folder).read_text(encoding="utf-8")
        return json.loads(re.search(r'id="data">(.*?)</script>', page, re.DOTALL)[1])
