"""Lets a Python program be a component of a hywarp model. See docs/other-simulators.md.

    with hywarp.Link(inputs=["ping"], outputs=["pong"]) as link:
        while link.request(hywarp.NEVER):
            for port, value in link.inputs:
                link.send("pong", value, time=link.now)
"""

from __future__ import annotations

import json
import math
import os
import socket
from collections.abc import Callable, Mapping, Sequence
from time import monotonic, sleep
from typing import Any

VERSION = 1
NEVER = math.inf
_LONGEST_REPORT = 1000


class Error(Exception):
    """hywarp has ended the conversation."""


def _connect(host: str, port: int, patience: float) -> socket.socket:
    deadline = monotonic() + patience
    while True:
        try:
            return socket.create_connection((host, port))
        except ConnectionRefusedError:
            if monotonic() > deadline:
                raise
            sleep(0.05)


def _whole_number(text: str) -> float:
    return -0.0 if text == "-0" else int(text)


def _describe(error: BaseException) -> str:
    """In text that hywarp takes: a file's name may hold bytes that are not UTF-8."""
    text = f"{type(error).__name__}: {error}"[:_LONGEST_REPORT].replace("\0", " ")
    return text.encode(errors="backslashreplace").decode()


class Link:
    """The connection to a run. The address and the token default to those in the environment.

    `patience` is the seconds for which it tries to reach a run that does not listen yet.
    """

    def __init__(self, inputs: Sequence[str] = (), outputs: Sequence[str] = (),
                 variables: Sequence[str] = (), *, host: str | None = None,
                 port: int | None = None, token: str | None = None, patience: float = 60) -> None:
        if port is None and "HYWARP_PORT" not in os.environ:
            raise Error("no port is known; let hywarp start this program, or set HYWARP_PORT")
        self._socket = _connect(host or os.environ.get("HYWARP_HOST") or "127.0.0.1",
                                port or int(os.environ["HYWARP_PORT"]), patience)
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._lines = self._socket.makefile("rb")
        self._outputs: list[dict[str, object]] = []
        self._has_ended = False
        welcome = self._ask(type="hello", version=VERSION,
                            token=token or os.environ.get("HYWARP_TOKEN", ""),
                            inputs=list(inputs), outputs=list(outputs), variables=list(variables))
        self.name: str = welcome["name"]
        self.index: int = welcome["index"]
        self.count: int = welcome["count"]
        self.seed: int = welcome["seed"]
        self.own_seed: int = welcome["own_seed"]
        self.until = NEVER if welcome["until"] is None else float(welcome["until"])
        self.parameters: dict[str, float] = {
            name: float(value) for name, value in welcome["parameters"].items()}
        self.now = 0.0
        self.inputs: list[tuple[str, float]] = []
        self.withdrawn = 0
        self.results: dict[str, float] = {}

    def send(self, port: str, value: float = 1, *, time: float | None = None,
             firm: bool = False) -> None:
        """Announces an output with the next request, by default for the time that it requests.

        An earlier input withdraws it, unless it is firm.
        """
        output: dict[str, object] = {"port": port, "value": _finite(port, value)}
        if time is not None:
            output["time"] = _finite("time", time)
        if firm:
            output["firm"] = True
        self._outputs.append(output)

    def request(self, time: float,
                read: Callable[[float], Mapping[str, float]] | None = None) -> bool:
        """Waits for `time` or an earlier input, and sets `now`, `inputs` and `withdrawn`.

        Returns False if the run ends first. Meanwhile `read` gives the variables at a time.
        """
        outputs, self._outputs = self._outputs, []
        answer = self._ask(type="request", time=None if time == NEVER else _finite("time", time),
                           outputs=outputs)
        while answer["type"] == "read":
            if read is None:
                raise Error("the model records variables, so request() needs 'read'")
            answer = self._ask(type="values", values=_floats(read(float(answer["time"]))))
        self.now = float(answer["time"])
        self.inputs = [(each["port"], float(each["value"])) for each in answer.get("inputs", ())]
        self.withdrawn = answer.get("withdrawn", 0)
        self._has_ended = answer["type"] == "end"
        return not self._has_ended

    def close(self) -> None:
        """After the end, hands in `results`. Before it, this fails the run."""
        try:
            if self._has_ended:
                self._has_ended = False
                self._tell(type="results", results=_floats(self.results))
        finally:
            self._hang_up()

    def __enter__(self) -> Link:
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        if error is None or (isinstance(error, SystemExit) and not error.code):
            self.close()
            return
        try:
            self._tell(type="error", message=_describe(error))
        except OSError:
            pass  # the run has gone, and the error that is on its way says more
        finally:
            self._hang_up()

    def _hang_up(self) -> None:
        self._lines.close()
        self._socket.close()

    def _tell(self, **message: object) -> None:
        self._socket.sendall(json.dumps(message, allow_nan=False).encode() + b"\n")

    def _ask(self, **message: object) -> dict[str, Any]:
        try:
            self._tell(**message)
        except ConnectionError:
            pass  # the reason may be waiting to be read
        try:
            line = self._lines.readline()
        except ConnectionError:
            line = b""
        answer: dict[str, Any] = {"type": "error", "message": "hywarp has closed the connection"}
        if line.endswith(b"\n"):
            answer = json.loads(line, parse_int=_whole_number)
        if answer["type"] == "error":
            self._hang_up()
            raise Error(answer["message"])
        return answer


def _finite(name: str, number: float) -> float:
    if not math.isfinite(float(number)):
        raise ValueError(f"'{name}' must be a finite number, not {number}")
    return float(number)


def _floats(numbers: Mapping[str, float]) -> dict[str, float]:
    return {name: _finite(name, number) for name, number in numbers.items()}
