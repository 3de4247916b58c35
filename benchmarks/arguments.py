"""The kinds of argument, and the options, that the benchmark commands share."""

import argparse
import os
import shlex
import shutil
from pathlib import Path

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


def add_launcher_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--launcher", type=launcher, default="mpirun -n", metavar="COMMAND",
                        help="the rank count replaces {ranks} in it, or else is added to it;"
                             " default: 'mpirun -n'")


def add_repeats_option(parser: argparse.ArgumentParser, default: int) -> None:
    parser.add_argument("--repeats", type=count, default=default, metavar="N",
                        help=f"default: {default}")


def add_set_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--set", action="append", default=[], metavar="NAME=VALUE",
                        help="changes the model, as for hywarp run")
