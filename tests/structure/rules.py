"""The rules of docs/architecture.md on layers and on the library's objects.

Each rule takes plain data, and gives a sentence for each fault.
"""

import graphlib
import re
import subprocess
from collections import namedtuple
from pathlib import Path

# Of these folders below it, a folder may know only the public functions.
HIDDEN = {"models": {"run", "lp", "builder", "kernel", "gvt"}}
# The lock of run/partition/metis.c. GCC adds a number to the name, and Clang the function.
ALLOWED_GLOBALS = {"metis.c.o": re.compile(r"(\w+\.)?turn(\.\d+)?")}
ENDINGS = {"exit", "_exit", "_Exit", "quick_exit", "abort", "__assert_fail", "err", "errx",
           "MPI_Abort", "pthread_exit"}
# A forked child whose exec has failed must not return into the simulation.
ALLOWED_ENDINGS = {("program.c.o", "_exit")}

Symbol = namedtuple("Symbol", "file name kind section")


def layers_of(page):
    """The folders of the page's table of layers, from the top down."""
    table = re.search(r"^#+ Layers\n(.*?)^#", page, re.S | re.M).group(1)
    return [folder for row in re.findall(r"^\|([^|]*)\|", table, re.M)
            for folder in re.findall(r"`(\w+)/`", row)]


def includes_of(root, folders):
    """For each C file, the project's headers that it includes. Generated lists are no headers."""
    found = {}
    for path in (path for folder in folders for path in sorted((root / folder).rglob("*.[ch]"))):
        text = path.read_text(encoding="utf-8")
        own = re.findall(r'^\s*#\s*include\s*"([^"]+\.[ch])"', text, re.M)
        bracketed = re.findall(r"^\s*#\s*include\s*<([^>]+)>", text, re.M)
        found[path.relative_to(root).as_posix()] = own + [
            prefix + name for name in bracketed for prefix in ("", "include/")
            if (root / (prefix + name)).is_file()]
    return found


def folder_of(file):
    return file.split("/")[0]


def may_use(user, used, layers, is_public=False):
    """The public headers lie below everything."""
    order = [*layers, "include"]
    return used in order[order.index(user):] and (is_public or used not in HIDDEN.get(user, ()))


def wrong_includes(includes, layers):
    return [f"{file} includes {header}" for file, headers in includes.items() for header in headers
            if header not in includes or not may_use(folder_of(file), folder_of(header), layers)]


def circles(includes):
    try:
        graphlib.TopologicalSorter(includes).prepare()
    except graphlib.CycleError as error:
        return ["a circle: " + " <- ".join(error.args[1])]
    return []


def unused_headers(includes):
    used = {header for headers in includes.values() for header in headers}
    return [f"nothing includes {file}" for file in includes
            if file.endswith(".h") and file not in used and folder_of(file) != "include"]


def assertions(root, files):
    """An optimised build leaves them out, so its objects would not tell."""
    return [f"{file} includes assert.h" for file in files
            if re.search(r"#\s*include\s*<assert\.h>", (root / file).read_text(encoding="utf-8"))]


def symbols_of(objects):
    """`kind` is nm's letter: U for a symbol that is needed, and a capital for a global one."""
    listing = subprocess.run(["nm", "--print-file-name", "--format=sysv", *objects], check=True,
                             capture_output=True, text=True, timeout=60).stdout
    rows = ([cell.strip() for cell in line.split("|")] for line in listing.splitlines())
    return [Symbol(*row[0].rsplit(":", 1), row[2], row[6]) for row in rows if len(row) == 7]


def wrong_calls(symbols, folder_of_object, layers, public):
    """The same rule by symbols, from which a declaration by hand hides nothing."""
    homes = {each.name: folder_of_object(each.file) for each in symbols
             if each.kind.isupper() and each.kind != "U"}
    return [f"{each.file} uses {each.name} of {homes[each.name]}/" for each in symbols
            if each.kind == "U" and each.name in homes and not may_use(
                folder_of_object(each.file), homes[each.name], layers, each.name in public)]


def is_writable(symbol):
    """Constant tables of pointers lie in .data.rel.ro, which only the loader writes."""
    return bool(re.match(r"\.[lst]?(data|bss)(?!\.rel\.ro)|\*COM\*", symbol.section))


def writable_globals(symbols):
    def is_allowed(symbol):
        pattern = ALLOWED_GLOBALS.get(Path(symbol.file).name)
        return pattern and pattern.fullmatch(symbol.name)
    return [f"{each.file} has the variable {each.name}" for each in symbols
            if is_writable(each) and not is_allowed(each)]


def endings(symbols):
    return [f"{each.file} calls {each.name}" for each in symbols
            if each.kind == "U" and each.name in ENDINGS
            and (Path(each.file).name, each.name) not in ALLOWED_ENDINGS]
