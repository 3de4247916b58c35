"""The options that the timing commands share, and the simulators that they name."""

import argparse
import signal
import sys

from arguments import (add_launcher_option, add_program_option, add_repeats_option, factor, program,
                       words)
from running import SECONDS_PER_RUN, build_hywarp
from timing.launching import Site
from timing.peers import Adevs, Peer, RootSim, RootSimThreads, Ross
from timing.simulators import Hywarp


def run_options(text: str) -> list[str]:
    """They must leave the workload as the tables describe it."""
    given = words(text)
    for word, following in zip(given, [*given[1:], ""]):
        name, _, value = word.partition("=")
        if name == "--until" or name == "--set" and not (value or following).startswith("solver."):
            raise argparse.ArgumentTypeError(
                f"{name} would change the workload; only --set solver.NAME may")
    return given


def add_run_options(parser: argparse.ArgumentParser, repeats: int) -> None:
    add_repeats_option(parser, repeats)
    parser.add_argument("--length", type=factor, default=1, metavar="FACTOR",
                        help="scales each case's end time")
    add_launcher_option(parser)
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
