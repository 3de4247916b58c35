"""The options that the timing commands share, and the simulators that they name."""

import argparse
import os
import shlex
import shutil
import signal
import sys
from pathlib import Path

from running import SECONDS_PER_RUN, build_hywarp
from timing.launching import Site
from timing.peers import Adevs, Peer, RootSim, RootSimThreads, Ross
from timing.simulators import Hywarp

LARGEST_FACTOR = 1e9


def factor(text: str) -> float:
    try:
        if 0 < float(text) <= LARGEST_FACTOR:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(
        f"expected a number above 0 and up to {LARGEST_FACTOR:g}, not '{text}'")


def count(text: str) -> int:
    if not text.strip().isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"expected a whole number above 0, not '{text}'")
    return int(text)


def words(text: str) -> list[str]:
    try:
        return shlex.split(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(f"{error} in: {text}") from None


def run_options(text: str) -> list[str]:
    """They must leave the workload as the tables describe it."""
    given = words(text)
    for word, following in zip(given, [*given[1:], ""]):
        name, _, value = word.partition("=")
        if name == "--until" or name == "--set" and not (value or following).startswith("solver."):
            raise argparse.ArgumentTypeError(
                f"{name} would change the workload; only --set solver.NAME may")
    return given


def launcher(text: str) -> list[str]:
    command = words(text)
    if not command or not shutil.which(command[0]):
        raise argparse.ArgumentTypeError(f"'{text}' does not start with a program on the PATH")
    return command


def file(text: str) -> Path:
    if not os.path.isfile(text):
        raise argparse.ArgumentTypeError(f"there is no file {text}")
    return Path(text).absolute()


def program(text: str) -> Path:
    if not os.access(file(text), os.X_OK):
        raise argparse.ArgumentTypeError(f"{text} is not a program")
    return file(text)


def add_program_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--hywarp", type=program, metavar="PATH",
                        help="the program; by default scripts/build makes build/hywarp")


def add_run_options(parser: argparse.ArgumentParser, repeats: int) -> None:
    parser.add_argument("--repeats", type=count, default=repeats, metavar="N",
                        help=f"default: {repeats}")
    parser.add_argument("--length", type=factor, default=1, metavar="FACTOR",
                        help="scales each case's end time")
    parser.add_argument("--launcher", type=launcher, default="mpirun -n", metavar="COMMAND",
                        help="the rank count replaces {ranks} in it, or else is added to it;"
                             " default: 'mpirun -n'")
    parser.add_argument("--time-limit", type=factor, default=SECONDS_PER_RUN, metavar="SECONDS",
                        help=f"of one run; default: {SECONDS_PER_RUN}")
    parser.add_argument("--options", type=run_options, default=[], metavar="TEXT",
                        help="for hywarp run, as in --options='--partition graph'")
    add_program_option(parser)


def add_peer_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("peers, built elsewhere; see docs/benchmarks.md")
    group.add_argument("--ross", type=program, metavar="PATH", help="ROSS's own phold program")
    group.add_argument("--ross-options", type=words, default=[], metavar="TEXT",
                       help="as in --ross-options='--batch=8'")
    group.add_argument("--root-sim", type=program, metavar="PATH", help="PHOLD on ROOT-Sim")
    group.add_argument("--adevs", type=program, metavar="PATH", help="the machining ring on adevs")


def hywarp_of(options: argparse.Namespace, site: Site) -> Hywarp:
    return Hywarp(site, options.hywarp or build_hywarp(), options.options)


def peers_of(options: argparse.Namespace, site: Site) -> list[Peer]:
    peers = [Ross(site, options.ross, options.ross_options), RootSim(site, options.root_sim),
             RootSimThreads(site, options.root_sim), Adevs(site, options.adevs)]
    return [peer for peer in peers if peer.program]


def end_tidily_on_signals() -> None:
    """The exit unwinds, which ends the run in progress and removes the scratch folder."""
    numbers = [number for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
               if signal.getsignal(number) != signal.SIG_IGN]  # as under nohup

    def leave(received: int, _: object) -> None:
        for number in numbers:  # a second one would leave the ranks running
            signal.signal(number, signal.SIG_IGN)
        sys.exit(128 + received)

    for number in numbers:
        signal.signal(number, leave)
