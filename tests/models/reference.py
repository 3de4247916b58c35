"""Independent calculations, from closed forms, of what the library's models should give."""

import heapq
import math
from collections import namedtuple

Heating = namedtuple("Heating", "heat_time slowdown pause_heat resume_heat",
                     defaults=(5, 0.3, 0.9, 0.6))


def bisect(function, low, high):
    """The root of a rising function."""
    for _ in range(100):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) < 0 else (low, middle)
    return high


class IdealMachine:
    def __init__(self):
        self.cooldowns = 0
        self.working_time = 0

    def work(self, start, nominal):
        self.working_time += nominal
        return start + nominal


class ThermalMachine:
    def __init__(self, heating, mean_time):
        self.heating = heating
        self.tau = heating.heat_time * mean_time
        self.heat = self.idle_since = self.cooldowns = self.working_time = 0

    def work_in(self, span):
        slowdown = self.heating.slowdown
        return ((1 - slowdown) * span
                - slowdown * (1 - self.heat) * self.tau * math.expm1(-span / self.tau))

    def work(self, now, nominal):
        """Does one operation from `now`, and returns the time of its end."""
        _, _, pause_heat, resume_heat = self.heating
        self.heat *= math.exp(-(now - self.idle_since) / self.tau)
        while nominal > 0:
            span = self.tau * math.log((1 - self.heat) / (1 - pause_heat))
            if self.work_in(span) < nominal:
                nominal -= self.work_in(span)
                now += self.tau * math.log(pause_heat / resume_heat)
                self.heat = resume_heat
                self.cooldowns += 1
            else:
                span = bisect(lambda s: self.work_in(s) - nominal, 0, span)
                self.heat = 1 - (1 - self.heat) * math.exp(-span / self.tau)
                nominal = 0
            now += span
            self.working_time += span
        self.idle_since = now
        return now


class Dispatcher:
    """A central, non-delay dispatcher. A job is a list of (machine, time)."""

    def __init__(self, jobs, machine_count, rule, heating=None):
        times = [time for job in jobs for _, time in job]
        self.jobs = [list(job) for job in jobs]
        self.rule = rule
        self.machines = [ThermalMachine(heating, sum(times) / len(times)) if heating
                         else IdealMachine() for _ in range(machine_count)]
        self.waiting_since = dict.fromkeys(range(len(jobs)), 0)
        self.running = {}
        self.completions = [[] for _ in range(machine_count)]
        self.flow_times = []
        self.pick(0)
        while self.running:
            now = min(end for end, _ in self.running.values())
            self.complete(now)
            self.pick(now)

    def priority(self, job):
        ranks = {"fifo": self.waiting_since[job], "spt": self.jobs[job][0][1],
                 "mwkr": -sum(time for _, time in self.jobs[job])}
        return ranks[self.rule], job

    def pick(self, now):
        for job in sorted(self.waiting_since, key=self.priority):
            machine, time = self.jobs[job][0]
            if machine not in self.running:
                self.running[machine] = (self.machines[machine].work(now, time), job)
                del self.waiting_since[job]

    def complete(self, now):
        for machine, (end, job) in list(self.running.items()):
            if end == now:
                del self.running[machine]
                self.completions[machine].append((now, job))
                self.jobs[job].pop(0)
                if self.jobs[job]:
                    self.waiting_since[job] = now
                else:
                    self.flow_times.append(now)


def ring_duration(stage):
    return math.log(11) / (0.5 + stage * 7919 % 1000 / 1000)


def ring_departures(stages, until):
    """For each stage of the machining ring, the times at which its parts leave."""
    parts = [4] * stages
    departures = [[] for _ in range(stages)]
    due = sorted((ring_duration(stage), stage) for stage in range(stages))
    while due[0][0] <= until:
        now, stage = heapq.heappop(due)
        departures[stage].append(now)
        parts[stage] -= 1
        if parts[stage]:
            heapq.heappush(due, (now + ring_duration(stage), stage))
        across = len(departures[stage]) % 4 == 0
        target = (stage + 1 + (stages // 2 if across else 0)) % stages
        parts[target] += 1
        if parts[target] == 1:
            heapq.heappush(due, (now + ring_duration(target), target))
    return departures
