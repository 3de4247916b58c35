"""A program that goes wrong ends the run with a message, and leaves no process behind."""

import json
import signal
import socket
import unittest

from command import SOURCE
from outside import HELLO, PORTS, Caller, OutsideTest, comes_true, is_alive, needs_octave

LINE_LIMIT = 2 ** 20
ROWS_UP_TO_THE_FAULT = [(1, "clock.out", 1), (1.5, "guest.out", 5), (2, "clock.out", 1)]


def line(text):
    return b'{"type": "request", ' + text.encode() + b"}\n"


def output(text):
    return line(f'"time": 3, "outputs": [{{{text}}}]')


BAD_LINES = (
    (b"good morning\n", "a line that is not JSON"),
    (b"\xff\x00\n", "a line that is not JSON"),
    (b"[" * 100000 + b"\n", "a line that is not JSON"),
    (b"[1]\n", "a line without a 'type'"),
    (b'{"type": "results"}\n', "sent 'results' where 'request' was due"),
    (b'{"type": "error", "message": "no fuel"}\n', "the program reports: no fuel"),
    (b"x" * LINE_LIMIT + b"\n", "longer than the limit of 1048576 bytes"),
    (line('"time": 3') * 2, "a second line without waiting"),
    (line('"time": 1.999'), "requested time 1.999, which is in its past"),
    (line('"time": NaN'), "NaN or an infinity"),
    (line('"time": -Infinity'), "NaN or an infinity"),
    (line('"time": nan'), "NaN or an infinity"),
    (b'{"type": "error", "message": "%sfuel"}\n' % (b"no " * 99), f"reports: {'no ' * 99}fuel"),
    (line('"time": 1e999'), "overflow"),
    (line('"time": "3"'), "'time' as a finite number"),
    (line('"time": 3, "output": []'), "unknown key 'output'; did you mean 'outputs'?"),
    (line('"time": null, "outputs": [{"port": "out", "value": 1}]'), "output 'out' needs one"),
    (output('"port": "oot", "value": 1'), "unknown output 'oot'"),
    (output('"port": "out", "value": null'), "'value' as a finite number"),
    (output('"port": "out", "value": 1, "time": 1'), "output for time 1, which is in its past"),
)

# It misbehaves at time 2, and has a child that would outlive it.
FAULTY = """
    link = hywarp.Link(["in"], ["out"])
    link.request(9)
    link.send("out", 5, time=1.5)
    link.request(9)
    child = subprocess.Popen(["sleep", "100"])
    with open("ids.new", "w") as ids:
        print(os.getpid(), child.pid, file=ids)
    os.rename("ids.new", "ids")
"""


class BadMessages(OutsideTest):
    def meet(self, settings="", *options, ranks=1, **model):
        process = self.start(self.model(f"port: 0, {PORTS}, {settings}", **model), *options,
                             ranks=ranks)
        return process, Caller(self, self.port_of(process))

    def assert_fails_at_two(self, bad, cause, *options, ranks=1):
        process, guest = self.meet("", *options, ranks=ranks)
        guest.ask(HELLO)
        guest.ask(line('"time": 9'))
        guest.ask(line('"time": 9, "outputs": [{"port": "out", "value": 5, "time": 1.5}]'))
        guest.tell(bad)
        run = self.end_of(process, 1)
        self.assertIn("guest at time 2: ", run.stderr)
        self.assertIn(cause, run.stderr)
        self.assertEqual(run.rows("events.csv"), ROWS_UP_TO_THE_FAULT)
        if "reports" not in cause:
            self.assertIn(cause, guest.hear()["message"])

    def test_bad_lines(self):
        for bad, cause in BAD_LINES:
            with self.subTest(bad[:80]):
                self.assert_fails_at_two(bad, cause)

    def test_a_bad_line_on_two_ranks(self):
        self.assert_fails_at_two(line('"time": 1'), "in its past", "--partition", "round-robin",
                                 ranks=2)

    def test_a_line_of_the_greatest_length_passes(self):
        process, guest = self.meet(times="[11]")
        guest.ask(HELLO)
        longest = line('"time": null')[:-1].ljust(LINE_LIMIT - 2) + b"\r\n"
        self.assertEqual(guest.ask(longest)["type"], "end")
        guest.tell({"type": "results"})
        self.end_of(process, 0)

    def test_bad_hellos(self):
        for change, cause in (({"version": 2}, "speaks version 2 of the protocol"),
                              ({"inputs": []}, "lacks the input 'in'"),
                              ({"outputs": ["out", "more"]}, "unknown output 'more'"),
                              ({"inputs": [1]}, "'inputs' as a list of names")):
            with self.subTest(cause):
                process, guest = self.meet()
                self.assertIn(cause, guest.ask({**HELLO, **change})["message"])
                self.assertRegex(self.end_of(process, 1).stderr, f"guest at time 0: .*{cause}")

    def test_bad_values_and_results(self):
        for values, results, cause in (({}, None, "'x' as a finite number"),
                                       ({"x": 1}, {"a,b": 1}, "result 'a,b' needs a name"),
                                       ({"x": 1}, {"x": 1}, "result 'x' needs a name")):
            with self.subTest(cause):
                process, guest = self.meet("variables: [x]", times="[11]",
                                           rest="record: {results: [guest.x]}")
                guest.ask({**HELLO, "variables": ["x"]})
                guest.ask(line('"time": null'))
                answer = guest.ask({"type": "values", "values": values})
                if results:
                    answer = guest.ask({"type": "results", "results": results})
                self.assertIn(cause, answer["message"])
                self.assertRegex(self.end_of(process, 1).stderr, f"guest at time 10: .*{cause}")

    def test_floods(self):
        many = json.dumps([{"port": "out", "value": 0, "time": 9}] * 20000)
        for said, message in ((line(f'"time": 0, "outputs": {many}'), "limit of 100000 outputs"),
                              (line('"time": 0'), "time does not advance")):
            with self.subTest(message):
                process, guest = self.meet("", "--set", "max_steps=100")
                guest.ask(HELLO)
                while guest.ask(said)["type"] == "grant":
                    pass
                self.assertRegex(self.end_of(process, 1).stderr, f"guest at time 0: .*{message}")

    def test_troubles_inside_are_told_to_the_peer(self):
        for action, message, told in (
                ("emit: {out: 1e308 * 10}", "guest at time 1: the input 'in' is inf", "is inf"),
                ("set: {delay: -1}", "clock at time 1: ", "failed elsewhere")):
            with self.subTest(action):
                process = self.start(self.write("model.yaml", f"""
hywarp: 1
components:
  clock:
    type: automaton
    variables: {{delay: 1}}
    outputs: [out]
    modes: {{running: {{transitions: [{{after: delay, {action}, goto: running}}]}}}}
  guest: {{type: external, port: 0, {PORTS}}}
couplings: [clock.out -> guest.in]
"""))
                guest = Caller(self, self.port_of(process))
                guest.ask(HELLO)
                self.assertIn(told, guest.ask(line('"time": null'))["message"])
                self.assertIn(message, self.end_of(process, 1).stderr)

    def test_a_peer_that_hangs_up(self):
        process, guest = self.meet()
        guest.tell(HELLO)
        guest.close()
        self.assertIn("the program has gone", self.end_of(process, 1).stderr)


class BadPrograms(OutsideTest):
    def faulty(self, deed, settings=""):
        (self.scratch / "ids").unlink(missing_ok=True)
        return self.model(f"{self.program(FAULTY + '    ' + deed)}, {PORTS}, {settings}")

    def assert_none_is_left(self):
        for process in (self.scratch / "ids").read_text().split():
            self.assertTrue(comes_true(lambda: not is_alive(process)), f"{process} lives on")

    def assert_fails(self, run, message):
        self.assertRegex(run.stderr, f"hywarp: guest at time {message}")
        self.assertEqual(run.rows("events.csv")[:3], ROWS_UP_TO_THE_FAULT)
        self.assert_none_is_left()

    def test_deaths(self):
        for deed, ranks, message in (
                ("sys.exit('out of fuel')", 1, "2: .* gone .* status was 1; .* words: out of fuel"),
                ("os.kill(os.getpid(), signal.SIGKILL)", 2, "2: .* gone .* signal 9 killed it"),
                ("with link: 1 / 0", 1, "2: the program reports: ZeroDivisionError"),
                ("while True: link._socket.sendall(b'x' * 65536)", 1, "2: .* longer than"),
                ("[0 for _ in iter(lambda: link.request(11), False)]; link.close(); sys.exit(3)", 1,
                 "10: .* after giving its results; its exit status was 3")):
            with self.subTest(deed):
                self.assert_fails(self.run_model(self.faulty(deed), "--partition", "round-robin",
                                                 ranks=ranks, status=1), message)

    def test_a_stall_with_a_flood_of_errors(self):
        run = self.run_model(self.faulty("while True: os.write(2, b'thinking\\n' * 99)",
                                         "timeout: 1"), status=1)
        self.assert_fails(run, "2: .* not answered within the 'timeout' of 1 s; .*: thinking")
        self.assertLess(len(run.stderr), 2 * LINE_LIMIT)

    def test_programs_that_never_come(self):
        with socket.create_server(("127.0.0.1", 0)) as taken:
            for settings, message in (
                    ("command: [./absent]", "cannot start './absent' .*: No such file"),
                    ("command: [sh, -c, 'echo sorry >&2; exit 4']",
                     "ended before it said hello; its exit status was 4; its last words: sorry"),
                    ("port: 0, start_timeout: 0.05", "no program said hello on 127.0.0.1 port"),
                    (f"port: {taken.getsockname()[1]}", "cannot listen on 127.0.0.1 port")):
                with self.subTest(settings):
                    run = self.run_model(self.model(f"{settings}, {PORTS}"), status=1)
                    self.assertRegex(run.stderr, f"guest at time 0: .*{message}")

    def test_a_first_program_is_told_what_is_wrong_with_its_lines(self):
        for said, limit, message in (
                (b"{'type': 'hello'}\n", "", "turned away, since the first line was not JSON: "),
                (b"HELLO", "start_timeout: 2", "a caller began a line, but sent no line feed"),
                (b"HELLO\n{}", "", "a second line came before the welcome")):
            with self.subTest(said):
                command = self.program(f"""
                    import socket
                    hello = json.dumps({{**{HELLO}, "token": os.environ["HYWARP_TOKEN"]}})
                    link = socket.create_connection(("127.0.0.1", os.environ["HYWARP_PORT"]))
                    link.sendall({said}.replace(b"HELLO", hello.encode()))
                    link.recv(1000)
                """)
                run = self.run_model(self.model(f"{command}, {PORTS}, {limit}"), status=1)
                self.assertIn(message, run.stderr)
        run = self.run_model(self.faulty("link._socket.sendall(b'{}'); link._lines.readline()",
                                         "timeout: 1"), status=1)
        self.assert_fails(run, "2: .* of 1 s; it began a line, but sent no line feed")

    def test_the_python_client_names_the_cause(self):
        for deed, message in (("link.send('out', float('nan'))", "'out' must be a finite number"),
                              ("raise OSError(os.fsdecode(b'caf\\xe9\\0'))", "OSError: caf")):
            with self.subTest(deed):
                run = self.run_model(self.faulty(f"with link: {deed}"), status=1)
                self.assert_fails(run, f"2: the program reports: [^;]*{message}")

    def test_leaving_the_python_client_by_exit_is_no_fault(self):
        deed = "with link: link.request(11); link.request(11); link.results['n'] = 4; sys.exit()"
        self.assertEqual(self.run_model(self.faulty(deed)).results["guest.n"], 4)

    @needs_octave
    def test_the_matlab_client_sends_no_vector_as_a_number(self):
        words = ["octave-cli", "--path", str(SOURCE / "clients/matlab"), "pair.m"]
        for deed, name in (("send('out', [1 2], 1)", "out"), ("request([1 2])", "time")):
            with self.subTest(deed):
                self.write("pair.m", f"link = HywarpLink({{'in'}}, {{'out'}}); link.{deed};\n"
                                     "while link.request(Inf), end; link.finish();\n")
                run = self.run_model(self.model(f"command: {json.dumps(words)}, {PORTS}"), status=1)
                self.assertIn(f"'{name}' must be one finite real number", run.stderr)

    def test_a_program_is_granted_nothing_past_an_error_on_another_rank(self):
        command = self.program("""
            with open("grants", "w") as grants, hywarp.Link() as link:
                while link.request(link.now + 1):
                    print(link.now, file=grants)
        """)
        model = self.write("model.yaml", f"""
hywarp: 1
until: 50
components:
  guest: {{type: external, {command}}}
  fuse:
    type: automaton
    variables: {{delay: 2.5}}
    modes: {{lit: {{transitions: [{{after: delay, set: {{delay: -1}}, goto: lit}}]}}}}
""")
        for option in (("--sync", "conservative"), ("--cancellation", "lazy")):
            with self.subTest(option):
                run = self.run_model(model, "--partition", "round-robin", *option, ranks=2,
                                     status=1)
                self.assertIn("fuse at time 2.5: ", run.stderr)
                self.assertEqual((self.scratch / "grants").read_text().split(), ["1.0", "2.0"])
                (self.scratch / "grants").unlink()

    def interrupt(self, number, ranks=1):
        model = self.faulty("link._lines.readline(); sys.exit()" if number != signal.SIGKILL
                            else "time.sleep(100)", "timeout: 1000")
        process = self.start(model, ranks=ranks, limited=False)
        self.assertTrue(comes_true((self.scratch / "ids").exists))
        process.send_signal(number)
        return process

    def test_a_signal_ends_the_wait_for_an_answer(self):
        run = self.end_of(self.interrupt(signal.SIGTERM), 1)
        self.assert_fails(run, "2: the run was interrupted")

    def test_a_signal_ends_the_wait_on_two_ranks(self):
        """This is the one that mpirun passes on without ending the ranks itself."""
        run = self.end_of(self.interrupt(signal.SIGUSR1, ranks=2), 1)
        self.assert_fails(run, "2: the run was interrupted")

    def test_the_keyboard_ends_the_wait_for_a_hello(self):
        process = self.start(self.model(f"port: 0, {PORTS}"), limited=False)
        self.port_of(process)
        process.send_signal(signal.SIGINT)
        self.assertIn("guest at time 0: the run was interrupted", self.end_of(process, 1).stderr)

    def test_the_program_does_not_outlive_a_killed_run(self):
        process = self.interrupt(signal.SIGKILL)
        self.assert_none_is_left()
        self.end_of(process, -signal.SIGKILL)


if __name__ == "__main__":
    unittest.main()
