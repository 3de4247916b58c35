"""An independent calculation of a grid's motion: absolute angles and powers, a dense matrix whose
unknowns include the generators' outputs, and the classic Runge-Kutta method with a fixed step."""

import math

from study import BASE, REFERENCE

MACHINE = {"inertia": 10, "damping": 20, "droop": 0.05, "agc": 0, "reactance": 0.25,
           "governor_gain": 100, "governor_lag": 0.25, "trip_hz": 1.8}
ANGLE, SPEED, POWER, RATE, INTEGRAL = range(5)
STEP = 1 / 256


def inverse(matrix):
    size = len(matrix)
    rows = [list(row) + [float(i == k) for k in range(size)] for i, row in enumerate(matrix)]
    for i in range(size):
        best = max(range(i, size), key=lambda k: abs(rows[k][i]))
        rows[i], rows[best] = rows[best], rows[i]
        rows[i] = [value / rows[i][i] for value in rows[i]]
        for k in range(size):
            if k != i:
                rows[k] = [a - rows[k][i] * b for a, b in zip(rows[k], rows[i])]
    return [row[size:] for row in rows]


def product(matrix, vector):
    return [sum(map(float.__mul__, row, vector)) for row in matrix]


class Machine:
    def __init__(self, row, generator, bus, data):
        self.__dict__.update(data)
        self.row, self.bus, self.connected = row, bus, True
        self.rating = max(generator.most, abs(generator.output), 1) / BASE
        self.most, self.set_point = generator.most / BASE, generator.output / BASE
        self.mass = self.inertia * self.rating


class Swing:
    """Every island of the case must have reference buses with running generators."""

    def __init__(self, case, scenario=(), machines=None, nominal_hz=60, angle_rate=None,
                 limit_at_pmax=0, **common):
        self.case, self.scenario = case, sorted(scenario, key=lambda entry: entry["at"])
        self.nominal, self.limited = nominal_hz, limit_at_pmax
        self.angle_rate = angle_rate or 2 * math.pi * nominal_hz
        self.index = {bus.number: i for i, bus in enumerate(case.buses)}
        self.loads = [bus.load for bus in case.buses]
        self.lines = {row: (self.index[b.start], self.index[b.end],
                            1 / (b.reactance * (b.tap or 1)), math.radians(b.shift))
                      for row, b in enumerate(case.branches, 1) if b.closed}
        own = machines or {}
        self.machines = [
            Machine(row, g, self.index[g.bus], {**MACHINE, **common, **own.get(row, {})})
            for row, g in enumerate(case.generators, 1) if g.running]
        self.references = [i for i, bus in enumerate(case.buses) if bus.type == REFERENCE]
        self.start_angles = self.power_flow()
        self.x = [[self.start_angles[m.bus] + m.set_point * m.reactance / m.rating, 0.0,
                   m.set_point, 0.0, 0.0] for m in self.machines]
        self.time, self.trips, self.history = 0, [], []
        self.rewire()

    def susceptances(self, size):
        matrix = [[0.0] * size for _ in range(size)]
        for i, k, b, _ in self.lines.values():
            for row, column, sign in (i, i, 1), (k, k, 1), (i, k, -1), (k, i, -1):
                matrix[row][column] += sign * b
        return matrix

    def injections(self):
        powers = [-(load + bus.shunt) / BASE for load, bus in zip(self.loads, self.case.buses)]
        for i, k, b, shift in self.lines.values():
            powers[i] += b * shift
            powers[k] -= b * shift
        return powers

    def power_flow(self):
        size = len(self.loads)
        powers, matrix = self.injections(), self.susceptances(size)
        for machine in self.machines:
            powers[machine.bus] += machine.set_point
        given = list(powers)
        for i in self.references:
            matrix[i] = [float(k == i) for k in range(size)]
            given[i] = math.radians(self.case.buses[i].angle)
        angles = product(inverse(matrix), given)
        needed = product(self.susceptances(size), angles)
        for i in self.references:
            next(m for m in self.machines if m.bus == i).set_point += needed[i] - powers[i]
        return angles

    def rewire(self):
        size = len(self.loads)
        self.part = list(range(size))
        for i, k, _, _ in self.lines.values():
            self.part = [self.part[i] if p == self.part[k] else p for p in self.part]
        self.members = {}
        for n, machine in enumerate(self.machines):
            if machine.connected:
                self.members.setdefault(self.part[machine.bus], []).append(n)
        matrix = self.susceptances(size + len(self.machines))
        for n, machine in enumerate(self.machines, size):
            matrix[n][n] = machine.reactance / machine.rating if machine.connected else 1.0
            if machine.connected:
                matrix[machine.bus][n], matrix[n][machine.bus] = -1.0, 1.0
        for i in range(size):
            if self.part[i] not in self.members:
                matrix[i] = [float(k == i) for k in range(len(matrix))]
        self.solver, self.powers = inverse(matrix), self.injections()

    def solve(self, x, first=0):
        rotors = [state[ANGLE] * m.connected for state, m in zip(x, self.machines)]
        return product(self.solver[first:], self.powers + rotors)

    def means(self, x):
        return {part: sum(self.machines[n].mass * x[n][SPEED] for n in members) /
                sum(self.machines[n].mass for n in members)
                for part, members in self.members.items()}

    def flow(self, x):
        means, rates = self.means(x), []
        for m, state, output in zip(self.machines, x, self.solve(x, len(self.loads))):
            if not m.connected:
                rates.append((0,) * 5)
                continue
            _, speed, power, rate, integral = state
            slip = speed - means[self.part[m.bus]]
            demand = m.set_point - m.rating * (m.agc * integral + (m.droop and speed / m.droop))
            if self.limited:
                demand = min(demand, max(m.most, m.set_point))
            rates.append((self.angle_rate * speed,
                          (power - output - m.damping * m.rating * slip) / m.mass, rate,
                          m.governor_gain * (demand - power - m.governor_lag * rate), speed))
        return rates

    def ahead(self, h):
        def moved(rates, by):
            return [[a + by * b for a, b in zip(*pair)] for pair in zip(self.x, rates)]
        k1 = self.flow(self.x)
        k2 = self.flow(moved(k1, h / 2))
        k3 = self.flow(moved(k2, h / 2))
        k4 = self.flow(moved(k3, h))
        return moved([[a + 2 * b + 2 * c + d for a, b, c, d in zip(*four)]
                      for four in zip(k1, k2, k3, k4)], h / 6)

    def run_until(self, end, condition=lambda x: False):
        """Stops early, and returns True, where the condition starts to hold."""
        while self.time < end:
            h = min(STEP, end - self.time)
            x = self.ahead(h)
            holds = condition(x)
            if holds:
                low = 0
                for _ in range(36):
                    middle = (low + h) / 2
                    low, h = (low, middle) if condition(self.ahead(middle)) else (middle, h)
                x = self.ahead(h)
            self.x, self.time = x, min(self.time + h, end)
            self.history += self.means(x).values()
            if holds:
                return True
        return False

    def off_limits(self, x):
        return [m for m, state in zip(self.machines, x)
                if m.connected and 0 < m.trip_hz <= abs(state[SPEED]) * self.nominal]

    def trip(self, machines):
        for machine in machines:
            machine.connected = False
            self.trips.append((self.time, machine.row))

    def apply(self, entry):
        if "bus" in entry:
            i = self.index[entry["bus"]]
            self.loads[i] = entry.get("load_mw", self.loads[i] + entry.get("add_load_mw", 0))
        self.lines.pop(entry.get("open_branch"), None)
        row = entry.get("trip_generator")
        self.trip([m for m in self.machines if m.connected and m.row == row])

    def advance(self, end):
        while self.time < end or (self.scenario and self.scenario[0]["at"] <= end):
            stop = min([end] + [entry["at"] for entry in self.scenario])
            if self.run_until(stop, self.off_limits):
                self.trip(self.off_limits(self.x))
            while self.scenario and self.scenario[0]["at"] <= self.time:
                self.apply(self.scenario.pop(0))
            self.rewire()
            self.history += self.means(self.x).values()

    def hertz(self, speed):
        return self.nominal * (1 + speed)

    def held_bus(self, part):
        largest = max((self.machines[n] for n in self.members[part]), key=lambda m: m.rating)
        return next((i for i in self.references if self.part[i] == part), largest.bus)

    def variables(self):
        solution, means, shown = self.solve(self.x), self.means(self.x), {}
        for m, state, output in zip(self.machines, self.x, solution[len(self.loads):]):
            mechanical = state[POWER] if m.connected else 0
            values = (self.hertz(state[SPEED]), BASE * output, BASE * mechanical, m.connected)
            for name, value in zip(("frequency", "power_mw", "mechanical_mw", "connected"), values):
                shown[f"generator[{m.row}].{name}"] = value
        for i, bus in enumerate(self.case.buses):
            values = (0, 0, 0)
            if self.part[i] in means:
                held = self.held_bus(self.part[i])
                values = (math.degrees(solution[i] - solution[held] + self.start_angles[held]),
                          self.hertz(means[self.part[i]]), self.loads[i])
            for name, value in zip(("angle", "frequency", "load_mw"), values):
                shown[f"bus[{bus.number}].{name}"] = value
        for row in range(1, len(self.case.branches) + 1):
            i, k, b, shift = self.lines.get(row, (0, 0, 0, 0))
            flow = BASE * b * (solution[i] - solution[k] - shift)
            shown[f"branch[{row}].flow_mw"] = flow if self.part[i] in means else 0
        return shown
