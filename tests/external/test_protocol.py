"""Time, events, numbers and admission, for programs that keep to the protocol."""

import json
import os
import random
import struct
import unittest
from unittest import mock

from command import SOURCE, hywarp
from outside import HELLO, PORTS, Caller, OutsideTest, comes_true, is_alive, needs_octave

ECHO = """
    with hywarp.Link(["in"], ["out"]) as link:
        while link.request(hywarp.NEVER):
            for _, value in link.inputs:
                link.send("out", value, time=link.now)
"""

# The ticker runs ahead of the program, whose answers then roll it back.
ROLLBACKS = """
hywarp: 1
until: 20
components:
  guest: {type: external, COMMAND, inputs: [in], outputs: [out], variables: [heard]}
  ticker:
    type: automaton
    variables: {sum: 0, ticks: 0}
    inputs: [add]
    outputs: [total]
    modes:
      running:
        transitions:
          - after: exponential(0.2)
            emit: {total: sum + ticks}
            set: {ticks: ticks + 1}
            goto: running
    transitions:
      - {input: add, set: {sum: sum + value}}
couplings: [ticker.total -> guest.in, guest.out -> ticker.add]
record:
  events: [guest.out, ticker.total]
  samples: {every: 1, of: [guest.heard]}
"""

DIARIST = """
    with hywarp.Link(["in"], ["out"], ["heard"]) as link, open("diary", "w") as diary:
        def read(time):
            print("read", time, file=diary)
            return {"heard": heard}
        heard = 0
        while link.request(link.now + 0.3, read):
            print(link.now, link.inputs, link.withdrawn, file=diary)
            heard += len(link.inputs)
            link.send("out", sum(value for _, value in link.inputs) % 7, time=link.now)
            link.send("out", 0.5, time=link.now + 0.1)
"""


def request(time, *outputs):
    return {"type": "request", "time": time, "outputs": [{"port": "out", **o} for o in outputs]}


def grant(time, *values, withdrawn=0):
    return {"type": "grant", "time": time, "withdrawn": withdrawn,
            "inputs": [{"port": "in", "value": value} for value in values]}


class Time(OutsideTest):
    def test_a_conversation(self):
        model = self.model(f"port: 0, {PORTS}, variables: [x], parameters: {{gain: 2 / 3}}",
                           times="[2, 2, 6]", values="[7, 8, 9]",
                           rest="record: {events: [guest.out], results: [guest.x]}")
        process = self.start(model, "--seed", "5")
        guest = Caller(self, self.port_of(process))
        welcome = guest.ask({**HELLO, "variables": ["x"]})
        self.assertIn(welcome.pop("own_seed"), range(2 ** 32))
        self.assertEqual(welcome, {"type": "welcome", "version": 1, "name": "guest", "index": 0,
                                   "count": 1, "seed": 5, "until": 10,
                                   "parameters": {"gain": 2 / 3}})
        for said, answer in (
                # What is for a later time outlasts a grant without inputs.
                (request(1, {"value": 1}, {"value": 2, "time": 1.5}), grant(1)),
                (request(4, {"value": -1}, {"value": 4, "time": 5, "firm": True},
                         {"value": 3, "time": 2}), grant(2, 7, 8, withdrawn=1)),
                (request(2), grant(2)),
                # An input at the very time comes too late to withdraw anything.
                (request(6, {"value": 5}, {"value": 6}), grant(6, 9)),
                (request(None), {"type": "read", "time": 10}),
                ({"type": "values", "values": {"x": 0.25}}, {"type": "end", "time": 10})):
            self.assertEqual(guest.ask(said), answer)
        guest.tell({"type": "results", "results": {"score": 12}})
        run = self.end_of(process, 0)
        self.assertEqual(run.events("guest.out"),
                         [(1, 1), (1.5, 2), (2, 3), (5, 4), (6, 5), (6, 6)])
        self.assertEqual(run.results, {"guest.x": 0.25, "guest.score": 12})

    def test_an_announced_output_leaves_in_the_first_step_of_its_time(self):
        """The program hears its own output in one bag with that of a component inside."""
        model = self.model(f"port: 0, {PORTS}", times="[0, 2]", values="[7, 8]")
        model.write_text(model.read_text().replace("guest.in]", "guest.in, guest.out -> guest.in]"))
        process = self.start(model)
        guest = Caller(self, self.port_of(process))
        guest.ask(HELLO)
        self.assertEqual(guest.ask(request(0, {"value": 1})), grant(0, 7, 1))
        self.assertEqual(guest.ask(request(2, {"value": 2})), grant(2, 8, 2))
        self.assertEqual(guest.ask(request(11))["type"], "end")
        guest.tell({"type": "results"})
        self.end_of(process, 0)

    def test_an_array_in_a_ring_without_lookahead(self):
        command = self.program("""
            with hywarp.Link(["in"], ["out"]) as link:
                if link.index == 0:
                    link.send("out", 9, time=1)
                while link.request(hywarp.NEVER):
                    for _, value in link.inputs:
                        if value > 0:
                            link.send("out", value - 1, time=link.now)
                link.results = {"size": link.parameters["size"] * link.count, "own": link.own_seed}
        """)
        model = self.write("ring.yaml", f"""
hywarp: 1
components:
  node: {{type: external, count: 3, {command}, {PORTS}, parameters: {{size: 10 + index}}}}
couplings: ["node[i].out -> node[(i + 1) % 3].in"]
""")
        run = self.run_model(model)
        self.assertEqual(sorted(run.rows("events.csv"), key=lambda row: -row[2]),
                         [(1, f"node[{hop % 3}].out", 9 - hop) for hop in range(10)])
        self.assertEqual([run.results[f"node[{i}].size"] for i in range(3)], [30, 33, 36])
        self.assertEqual(len({run.results[f"node[{i}].own"] for i in range(3)}), 3)
        for sync in ("optimistic", "conservative"):
            self.assert_same_files(run, self.run_model(model, "--sync", sync, "--partition",
                                                       "round-robin", ranks=2))

    def test_rollbacks_never_reach_the_program(self):
        model = self.write("model.yaml", ROLLBACKS.replace("COMMAND", self.program(DIARIST)))
        sequential = self.run_model(model)
        diary = (self.scratch / "diary").read_text()
        self.assertGreater(diary.count("'in'"), 50)
        (self.scratch / "diary").unlink()
        run = self.run_model(model, "--partition", "round-robin", ranks=2)
        self.assertGreater(run.stats["rollbacks"], 0)
        self.assertEqual((self.scratch / "diary").read_text(), diary)
        self.assert_same_files(sequential, run)


class Numbers(OutsideTest):
    def assert_echoes_exactly(self, command):
        draw = random.Random(1)
        values = [-0.0, 5e-324, 2.2250738585072014e-308, 1.7976931348623157e308, 2.0 ** 63, 1e22,
                  *(draw.uniform(-1, 1) * 10.0 ** draw.randint(-300, 300) for _ in range(50))]
        times = sorted(draw.uniform(0, 10) for _ in values)
        run = self.run_model(self.model(f"{command}, {PORTS}", times=times, values=values))
        self.assertEqual([struct.pack("dd", *event) for event in run.events("guest.out")],
                         [struct.pack("dd", *event) for event in zip(times, values)])

    def test_python_keeps_every_bit(self):
        self.assert_echoes_exactly(self.program(ECHO))

    @needs_octave
    def test_matlab_keeps_every_bit(self):
        self.write("mirror.m", """
            link = HywarpLink({'in'}, {'out'});
            while link.request(Inf)
                link.send('out', link.inputs(1).value, link.now, true);
            end
            link.finish(struct('last', link.now));
        """)
        words = ["octave-cli", "--path", str(SOURCE / "clients/matlab"), "mirror.m"]
        self.assert_echoes_exactly(f"command: {json.dumps(words)}")


class Starting(OutsideTest):
    def test_what_a_started_program_inherits(self):
        command = self.program("""
            found = {"open": sorted(os.listdir("/proc/self/fd")), "environment": dict(os.environ),
                     "leads": os.getpgrp() == os.getpid(), "words": sys.argv[1:],
                     "child": subprocess.Popen(["sleep", "100"]).pid}
            json.dump(found, open("found.json", "w"))
        """ + ECHO.replace("\n    ", "\n            "))
        model = self.model(f"""{command[:-1]}, "$HOME; a b"], {PORTS}""")
        tokens = set()
        for ranks in (1, 2):
            run = self.run_model(model, ranks=ranks)
            found = json.loads((self.scratch / "found.json").read_text())
            self.assertEqual(found["open"], ["0", "1", "2", "3"])  # the last is the listing's
            self.assertTrue(found["leads"])
            self.assertEqual(found["words"], ["$HOME; a b"])
            self.assertEqual([name for name in found["environment"] if "MPI_" in name or
                              name.startswith("PMI")], [])
            self.assertEqual(found["environment"]["HYWARP_SOURCE"], str(SOURCE))
            tokens.add(found["environment"]["HYWARP_TOKEN"])
            self.assertNotIn(found["environment"]["HYWARP_TOKEN"], run.stdout + run.stderr)
            self.assertTrue(comes_true(lambda: not is_alive(found["child"])))
        self.assertEqual([len(token) for token in tokens], [32, 32])

    def test_a_setting_leaves_the_component_in_its_file(self):
        command = self.program(ECHO).replace(": ", "=", 1)
        model = self.model(f"command: [absent], {PORTS}")
        run = self.run_model(model, "--set", f"guest.{command}")
        self.assertEqual(len(run.events("guest.out")), 3)
        self.assertRegex(hywarp("check", model, "--set", "guest.command=[]").stderr,
                         r"model\.yaml:6:3: .* needs a 'command'")
        self.assertIn("--set guest.prot=1: ",
                      hywarp("check", model, "--set", "guest.prot=1").stderr)

    def test_a_check_starts_nothing(self):
        done = hywarp("check", self.model(f"command: [touch, started], {PORTS}"))
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertFalse((self.scratch / "started").exists())


class Admission(OutsideTest):
    def test_strangers_do_not_keep_the_program_out(self):
        secret = "open sesame 42"
        self.write("secret.txt", f"\ufeff{secret}\r\n")
        for setting in (f"token: {secret}", "token_file: secret.txt", "token_env: GUEST_TOKEN"):
            with self.subTest(setting), mock.patch.dict(os.environ, GUEST_TOKEN=secret):
                process = self.start(self.model(f"port: 0, {PORTS}, {setting}", times="[11]"))
                port = self.port_of(process)
                for _ in range(40):
                    Caller(self, port).tell(b'{"type": ')
                Caller(self, port).close()
                for token in ("", secret[:-1], secret + "!", secret.ljust(300), None):
                    self.assertEqual(Caller(self, port).ask({**HELLO, "token": token}),
                                     {"type": "error", "message": "the token was wrong"})
                self.assertEqual(Caller(self, port).ask(b"good morning\n")["type"], "error")
                guest = Caller(self, port)
                self.assertEqual(guest.ask({**HELLO, "token": secret})["type"], "welcome")
                guest.ask(request(None))
                guest.tell({"type": "results"})
                run = self.end_of(process, 0)
                written = "".join(file.read_text() for file in run.folder.glob("*.*"))
                self.assertNotIn("sesame", run.stdout + run.stderr + written)

    def test_bad_settings_are_refused(self):
        self.write("two.txt", "sesame\nsesame\n")
        for settings, message in (
                ("port: 0, listen: 0.0.0.0", "can reach 0.0.0.0, so a token is required"),
                ("port: 0, listen: '::'", "can reach ::, so a token is required"),
                ("port: 0, listen: here", "'listen' must be an IP address"),
                ("port: 0, token: ''", "the token must be one line"),
                ("port: 0, token_file: two.txt", "the token must be one line"),
                ("port: 0, token_file: absent.txt", "absent.txt: "),
                ("port: 0, token_env: NO_SUCH_TOKEN", "is not set"),
                ("port: 0, token: sesame, token_env: HOME", "give only one of"),
                ("command: [a], token: sesame", "gets a fresh token"),
                ("command: python3 a.py", "'command' must be a list"),
                ("command: [[a]]", "'command' must hold only words"),
                ("timeout: 1", "needs a 'command'"),
                ("port: 65536", "'port' must be a whole number"),
                ("port: 0, timeout: 0", "'timeout' must be above 0"),
                ("port: 0, parameters: {timeout: 1}", "has a parameter 'timeout' already"),
                ("prot: 0", "did you mean 'port'")):
            with self.subTest(settings):
                done = hywarp("check", self.model(f"{settings}, {PORTS}"))
                self.assertEqual(done.returncode, 2, done.stderr)
                self.assertRegex(done.stderr, r"model\.yaml:6:")
                self.assertIn(message, done.stderr)
                self.assertNotIn("sesame", done.stderr)


if __name__ == "__main__":
    unittest.main()
