"""Follows the links that stay within the project."""

import functools

from page import Fault, Page


@functools.cache
def anchors_of(path):
    return Page(path).anchors


def check_link(page, target):
    if target.startswith(("https://", "http://")):
        return
    name, _, anchor = target.partition("#")
    path = page.path.parent / name if name else page.path
    if not path.exists():
        raise Fault(f"the link {target} leads to no file")
    if anchor and anchor not in anchors_of(path.resolve()):
        raise Fault(f"the link {target} leads to no heading")
