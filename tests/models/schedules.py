"""Reads job-shop instances and checks schedules, sharing nothing with the model.

An instance is a list of jobs, a job a list of operations, and an operation a map from each machine
that can do it to its time. Machines count from 0.
"""

import csv
from collections import defaultdict, namedtuple

Entry = namedtuple("Entry", "job operation machine start end")


def number_rows(path):
    lines = (line.split() for line in path.read_text(encoding="utf-8").splitlines())
    return [[float(word) for word in words] for words in lines if words and words[0].isdigit()]


def read_or_library(path):
    return [[{int(machine): time} for machine, time in zip(row[::2], row[1::2]) if machine >= 0]
            for row in number_rows(path)[1:]]


def read_taillard(path):
    rows = number_rows(path)[1:]
    half = len(rows) // 2
    return [[{int(machine) - 1: time} for time, machine in zip(times, machines)]
            for times, machines in zip(rows[:half], rows[half:])]


def read_flexible(path):
    header, *rows = number_rows(path)
    numbers = iter([number for row in rows for number in row])

    def repeat(read):
        return [read() for _ in range(int(next(numbers)))]

    def operation():
        return dict(repeat(lambda: (int(next(numbers)) - 1, next(numbers))))

    return [repeat(operation) for _ in range(int(header[0]))]


def read_instance(path):
    if path.suffix == ".fjs":
        return read_flexible(path)
    return read_taillard(path) if "taillard" in path.name else read_or_library(path)


def read_rows(folder):
    with open(folder / "schedule.csv", newline="", encoding="utf-8") as stream:
        return list(csv.reader(stream))


def read_schedule(folder):
    header, *rows = read_rows(folder)
    if tuple(header) != Entry._fields:
        raise ValueError(f"the columns are {header}")
    return [Entry(*map(int, row[:3]), *map(float, row[3:])) for row in rows]


def faults(jobs, schedule, makespan, releases=None, slowed=False):
    """The kinds of fault in a schedule. On `slowed` machines an operation may take longer."""
    found = set()
    ordered = sorted(schedule)
    wanted = [(job, step) for job, steps in enumerate(jobs) for step in range(len(steps))]
    if [entry[:2] for entry in ordered] != wanted:
        return {"not each operation once"}
    spans = defaultdict(list)
    ready = 0
    for job, step, machine, start, end in ordered:
        if step == 0 and start < (releases[job] if releases else 0):
            found.add("before the release")
        if step > 0 and start < ready:
            found.add("out of order")
        ready = end
        spans[machine].append((start, end))
        if machine not in jobs[job][step]:
            found.add("wrong machine")
            continue
        excess = end - start - jobs[job][step][machine]
        if excess < -1e-9 or (excess > 1e-9 and not slowed):
            found.add("wrong time")
    for used in map(sorted, spans.values()):
        if any(later[0] < earlier[1] for earlier, later in zip(used, used[1:])):
            found.add("overlap")
    ends = [entry.end for entry in schedule]
    if ends != sorted(ends):
        found.add("rows out of time order")
    if max(ends) != makespan:
        found.add("wrong makespan")
    return found


def dispatch(jobs, rule, assign, releases):
    """The documented rules, by a central loop, for ideal machines and times above 0."""
    ready = {job: (release, 0) for job, release in enumerate(releases)}
    queues, free_at = defaultdict(list), defaultdict(float)
    schedule = []
    while ready:
        now = min(time for time, _ in ready.values())
        due = [(job, step) for job, (time, step) in ready.items() if time == now]
        for job, _ in due:
            del ready[job]
        due = [(len(jobs[job][step]) > 1, job, step) for job, step in due if step < len(jobs[job])]
        for _, job, step in sorted(due):
            offers = []
            for machine, time in jobs[job][step].items():
                queued = sum(each[3] for each in queues[machine])
                finish = max(now, free_at[machine]) + queued + time
                offers.append((finish if assign == "earliest" else 0, time, machine))
            _, time, machine = min(offers)
            later = sum(min(operation.values()) for operation in jobs[job][step + 1:])
            rank = {"fifo": now, "spt": time, "mwkr": -time - later}[rule]
            queues[machine].append((rank, job, step, time))
        for machine, queue in queues.items():
            if queue and free_at[machine] <= now:
                queue.sort()
                _, job, step, time = queue.pop(0)
                free_at[machine] = now + time
                ready[job] = (now + time, step + 1)
                schedule.append(Entry(job, step, machine, now, now + time))
    return sorted(schedule)
