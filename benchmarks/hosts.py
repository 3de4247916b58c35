"""Test hosts in network namespaces, each joined to one bridge by a link with delay and jitter.

They live inside `isolation()`, which has its own processes, mounts and network, with no way out.
The kernel removes all of it when its first process ends, however that comes about.
"""

import json
import os
import socket
import subprocess
import sys
import time
from pathlib import Path

from running import output_of

SUBNET = "10.213.0.0/24"
SCRATCH = Path("/run/scratch")

# Stands in for ssh. A host is named by its address, so that nobody asks a name server.
AGENT = """#!/bin/sh
host=$1
shift
exec ip netns exec "$host" unshare --uts sh -c "hostname $host && $*"
"""


def isolation() -> list[str]:
    as_root = [] if os.geteuid() == 0 else ["--user", "--map-root-user"]
    return ["setpriv", "--pdeathsig", "KILL", "unshare", *as_root, "--net", "--mount", "--pid",
            "--mount-proc", "--kill-child"]


def is_isolated() -> bool:
    return os.getpid() == 1 and not ip("-brief address show up")


def ip(words: str) -> str:
    return output_of(["ip", *words.split()])


class Network:
    def __init__(self, count: int, delay_ms: float, jitter_ms: float) -> None:
        self.addresses = [f"{SUBNET.removesuffix('0/24')}{i + 1}" for i in range(count)]
        self.delay_ms, self.jitter_ms = delay_ms, jitter_ms
        self.delayed_by = "netem"
        self.helpers: list[subprocess.Popen[bytes]] = []
        for folder in SCRATCH.parent, "/dev/shm":
            output_of(["mount", "-t", "tmpfs", "tmpfs", folder])
        SCRATCH.mkdir()
        os.environ["TMPDIR"] = str(SCRATCH)
        self.agent = SCRATCH / "agent"
        self.agent.write_text(AGENT)
        self.agent.chmod(0o755)
        ip("link set lo up")
        ip("link add name switch up type bridge")
        self.ports = [self.add_host(i, address) for i, address in enumerate(self.addresses)]

    def add_host(self, number: int, address: str) -> str:
        """Returns the bridge's port, which gets what the host sends only after its delay."""
        link = f"link{number}"
        ip(f"netns add {address}")
        ip(f"link add name {link} up type veth peer name eth0 netns {address}")
        ip(f"-n {address} address add {address}/24 dev eth0")
        for device in "lo", "eth0":
            ip(f"-n {address} link set {device} up")
        port = link if self.delay_by_netem(link, address) else self.delay_by_vde(link, number)
        ip(f"link set {port} master switch")
        return port

    def delay_by_netem(self, link: str, address: str) -> bool:
        netem = ["root", "netem", "delay", f"{self.delay_ms}ms", f"{self.jitter_ms}ms"]
        if subprocess.run(["tc", "qdisc", "add", "dev", link, *netem],
                          capture_output=True).returncode != 0:
            return False
        output_of(["tc", "-n", address, "qdisc", "add", "dev", "eth0", *netem])
        return True

    def delay_by_vde(self, link: str, number: int) -> str:
        self.delayed_by = "wirefilter"
        near, far, hub = f"near{number}", f"far{number}", SCRATCH / f"hub{number}"
        ip(f"link add name patch{number} up type bridge")
        for tap in near, far:
            ip(f"tuntap add {tap} mode tap")
            ip(f"link set {tap} up")
        for device in link, near:
            ip(f"link set {device} master patch{number}")
        subprocess.run(["vde_switch", "--daemon", "--hub", "--tap", near, "--sock", hub],
                       stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                       stderr=subprocess.DEVNULL, check=True, timeout=60)
        # It ends when its standard input does.
        self.helpers.append(subprocess.Popen(
            ["wirefilter", "-v", f"{hub}:tap://{far}", "-d", f"{self.delay_ms}+{self.jitter_ms}"],
            stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL))
        return far

    def on_first_host(self) -> list[object]:
        return ["ip", "netns", "exec", self.addresses[0], "unshare", "--uts", "sh", "-c",
                f'hostname {self.addresses[0]} && exec "$@"', "sh"]

    def launcher(self) -> list[object]:
        """mpirun, with one rank on each host."""
        settings = {"plm": "rsh", "plm_rsh_agent": self.agent, "plm_rsh_no_tree_spawn": 1,
                    "pml": "ob1", "btl": "self,tcp", "btl_tcp_if_include": SUBNET,
                    "oob_tcp_if_include": SUBNET, "rtc": "^hwloc"}
        return [*self.on_first_host(), "mpirun", "--bind-to", "none",
                "--host", ",".join(self.addresses), "-n", len(self.addresses),
                *(word for setting in settings.items() for word in ("--mca", *setting))]

    def bytes_from_hosts(self) -> list[int]:
        return [json.loads(ip(f"-json -statistics link show {port}"))[0]["stats64"]["rx"]["bytes"]
                for port in self.ports]

    def round_trips_ms(self) -> list[float]:
        """From the first host to each other one."""
        command = [*self.on_first_host(), sys.executable, __file__, *self.addresses[1:]]
        return [float(word) for word in output_of(command).split()]


def print_round_trips(address: str) -> None:
    """A port on which nothing listens answers after one round trip. The first finds the host."""
    for trip in range(11):
        start = time.monotonic()
        try:
            socket.create_connection((address, 9), timeout=20).close()
        except ConnectionRefusedError:
            if trip > 0:
                print(1e3 * (time.monotonic() - start))


if __name__ == "__main__":
    for other in sys.argv[1:]:
        print_round_trips(other)
