"""What the example models should give, worked out without the simulator."""

import math


def bisect(function, low, high):
    """The root of a rising function."""
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) < 0 else (low, middle)
    return high


def runge_kutta(slope, at, state, step):
    """One step of the classical method."""
    def moved(rates, length):
        return [value + length * rate for value, rate in zip(state, rates)]

    first = slope(at, state)
    second = slope(at + step / 2, moved(first, step / 2))
    third = slope(at + step / 2, moved(second, step / 2))
    fourth = slope(at + step, moved(third, step))
    return moved([a + 2 * b + 2 * c + d for a, b, c, d in zip(first, second, third, fourth)],
                 step / 6)


def ball_impacts(height=1, gravity=9.81, restitution=0.8, least_speed=0.05):
    """The time and speed of each impact. After the last, the ball lies still."""
    speed = math.sqrt(2 * gravity * height)
    impacts = [(speed / gravity, speed)]
    while speed >= least_speed:
        speed *= restitution
        impacts.append((impacts[-1][0] + 2 * speed / gravity, speed))
    return impacts


def engine_events(until, steps=400):
    """The sparks and the ends of cycles. The angle is the independent variable here, so no event
    has to be located, and the closed strokes follow the adiabatic law instead of its derivative."""
    def volume(angle):
        return 6e-5 + 5e-4 * (1 - math.cos(angle)) / 2

    def stroke(number, state, port_pressure=None):
        start = number * math.pi
        adiabat = state[2] * volume(start) ** 1.35

        def slope(angle, point):
            _, speed, pressure = point
            if port_pressure is None:
                pressure = adiabat / volume(angle) ** 1.35
            torque = (pressure - 1e5) * 5e-4 * math.sin(angle) / 2 - 0.1 * speed
            leak = (port_pressure - pressure) / 0.002 if port_pressure else 0
            return [1 / speed, torque / 0.1 / speed, leak / speed]

        for step in range(steps):
            state = runge_kutta(slope, start + step * math.pi / steps, state, math.pi / steps)
        if port_pressure is None:
            state[2] = adiabat / volume(start + math.pi) ** 1.35
        return state

    state, sparks, cycles = [0, 150, 1e5], [], []
    while state[0] <= until:
        state = stroke(1, stroke(0, state, 8e4))
        sparks.append((state[0], state[2]))
        state[2] += 0.35 * 600 / 6e-5
        state = stroke(3, stroke(2, state), 1e5)
        cycles.append((state[0], state[1]))
    return [[event for event in events if event[0] <= until] for events in (sparks, cycles)]


def network_samples(delay, count, gain=2, period=0.1):
    """x at each tick. While y is constant, x - gain * y grows as exp(t)."""
    late, rest = divmod(delay, period)
    samples = [1.0]
    for tick in range(count - 1):
        x = samples[tick]
        for sent, span in ((tick - int(late) - 1, rest), (tick - int(late), period - rest)):
            push = gain * samples[sent] if sent >= 0 else 0
            x = push + (x - push) * math.exp(span)
        samples.append(x)
    return samples


class Room:
    def __init__(self, temp):
        self.temp, self.since, self.burning = temp, 0, False
        self.switches = []

    def limit(self):
        return 30 if self.burning else 10

    def next_switch(self):
        ratio = (self.temp - self.limit()) / ((22 if self.burning else 18) - self.limit())
        return self.since + 10 * math.log(max(ratio, 1))

    def advance(self, now):
        self.temp = self.limit() + (self.temp - self.limit()) * math.exp((self.since - now) / 10)
        self.since = now


def thermostat_switches(count, until):
    """For each room, the times at which its burner starts (1) and stops (0)."""
    rooms = [Room(19 + 2 * index / count) for index in range(count)]
    draughts = []
    while True:
        now, index = min((room.next_switch(), index) for index, room in enumerate(rooms))
        if draughts and draughts[0][0] < now:
            now, index = draughts.pop(0)
            rooms[index].advance(now)
            rooms[index].temp -= 0.5
            continue
        if now > until:
            return [room.switches for room in rooms]
        room = rooms[index]
        room.advance(now)
        room.burning = not room.burning
        room.switches.append((now, int(room.burning)))
        if room.burning:
            draughts.append((now + 0.25, (index + 1) % count))


class Wheelchair:
    """Speed and heading are sums of step responses; the position is their quadrature."""

    STEP = 0.005

    def __init__(self):
        self.throttle, self.steering = [], []  # the time and size of each step
        self.now, self.place = 0, [0, 0]

    def speed(self, time):
        return sum(size * (1 - (0.5 * math.exp((at - time) / 0.5)
                                - 0.1 * math.exp((at - time) / 0.1)) / 0.4)
                   for at, size in self.throttle if at < time)

    def heading(self, time):
        return sum(28 * size * (time - at + (0.04 * math.expm1((at - time) / 0.2)
                                             - 0.01 * math.expm1((at - time) / 0.1)) / 0.1)
                   for at, size in self.steering if at < time)

    def place_after(self, span):
        def velocity(time, _):
            speed, angle = self.speed(time), math.radians(self.heading(time))
            return [speed * math.cos(angle), speed * math.sin(angle)]

        return runge_kutta(velocity, self.now, self.place, span)

    def drive_until(self, passed):
        """Goes on until `passed(time, place)` reaches 0, and returns that time."""
        def after(span):
            return passed(self.now + span, self.place_after(span))

        while True:
            arrives = after(self.STEP) >= 0
            span = bisect(after, 0, self.STEP) if arrives else self.STEP
            self.now, self.place = self.now + span, self.place_after(span)
            if arrives:
                return self.now


def wheelchair_journey(until, reaction=0.2):
    """The operator's sideways pushes, and the final x, y and heading."""
    chair = Wheelchair()
    chair.throttle.append((1 + reaction, 1))
    pushes = []

    def push(deflection, when):
        time = chair.drive_until(when)
        chair.steering.append((time + reaction, deflection - (pushes[-1][1] if pushes else 0)))
        pushes.append((time, deflection))

    push(1, lambda _, place: place[0] - 10)
    push(0, lambda time, _: chair.heading(time) - 75)
    push(-1, lambda _, place: place[1] - 8)
    push(0, lambda time, _: 15 - chair.heading(time))
    push(0, lambda _, place: place[0] - 20)
    chair.throttle.append((chair.now + reaction, -1))
    chair.drive_until(lambda time, _: time - until)
    return pushes, (*chair.place, chair.heading(until))
