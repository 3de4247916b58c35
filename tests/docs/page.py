"""Reads a Markdown page into its blocks, marks, links and anchors."""

import re
import textwrap
from collections import Counter
from dataclasses import dataclass

MARKS = ("skip", "status", "save", "before", "add", "within")
PIECE = re.compile(r"^ *```(?P<language>\w*)\n(?P<text>.*?)^ *```$|<!--(?P<comment>.*?)-->",
                   re.MULTILINE | re.DOTALL)
CODE_SPAN = re.compile(r"`([^`]+)`")


class Fault(Exception):
    """The page says something that is not so."""


@dataclass
class Block:
    line: int
    language: str
    text: str
    marks: dict


class Page:
    def __init__(self, path):
        self.path = path
        self.text = path.read_text(encoding="utf-8")
        self.blocks, self.faults = [], []
        self._read_blocks()
        prose = PIECE.sub(lambda piece: "\n" * piece[0].count("\n"), self.text)
        self.code_spans = _with_lines(CODE_SPAN, prose)
        without_code = CODE_SPAN.sub(lambda span: "\n" * span[0].count("\n"), prose)
        self.links = _with_lines(re.compile(r"\]\(([^)\s]+)\)"), without_code)
        self.anchors = _anchors(re.findall(r"^#+ (.*)", prose, re.MULTILINE))
        self.faults += [(line, "a fence that opens no block")
                        for line, _ in _with_lines(re.compile("(```)"), prose)]

    def _read_blocks(self):
        marks, paragraph, end = {}, "", 0
        for piece in PIECE.finditer(self.text):
            line = self.text.count("\n", 0, piece.start()) + 1
            between, end = self.text[end:piece.start()].strip(), piece.end()
            if between:
                self._refuse_loose(marks, line)
                marks, paragraph = {}, between.split("\n\n")[-1]
            if piece["comment"] is not None:
                self._read_mark(piece["comment"], marks, line)
                continue
            if named := re.search(r"\b[Ss]aved?\s[^`]*?\bas\s+`([^`\s]+)`", paragraph):
                marks.setdefault("save", named[1])
            text = textwrap.dedent(piece["text"])
            self.blocks.append(Block(line, piece["language"], text, marks))
            marks, paragraph = {}, ""
        self._refuse_loose(marks, self.text.count("\n"))

    def _read_mark(self, comment, marks, line):
        mark = re.fullmatch(r"\s*test:\s*(\w*)\s*(.*?)\s*", comment, re.DOTALL)
        if mark and mark[1] in MARKS and mark[2] and mark[1] not in marks:
            marks[mark[1]] = mark[2]
        elif mark:
            self.faults.append((line, f"a mark is one of {', '.join(MARKS)}, once, with its text"))

    def _refuse_loose(self, marks, line):
        if marks:
            self.faults.append((line, "a mark above this line has no block right after it"))


def _with_lines(pattern, text):
    return [(text.count("\n", 0, found.start()) + 1, " ".join(found[1].split()))
            for found in pattern.finditer(text)]


def _anchors(headings):
    """As GitHub makes them: a heading that comes again gets -1, -2 and so on."""
    counts = Counter(re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
                     for heading in headings)
    return {f"{name}-{n}" if n else name for name, count in counts.items() for n in range(count)}
