"""An installed hywarp, as a user meets it: from the Debian package, and from `cmake --install`.

Both are put under another prefix than they were made for, so they also show that it can be moved.
"""

import os
import re
import shlex
import shutil
import unittest

from command import HYWARP, MPIEXEC, SOURCE
from using import (BUILD, CACHE, CC, CMAKE, CPACK, GENERATOR, UserTest, attempt, build_with_cmake,
                   needed_by, output_of)

LIBDIR = CACHE["CMAKE_INSTALL_LIBDIR"]
DEPENDENCIES = [path for name, path in CACHE.items()
                if re.fullmatch("([a-z]|MPI_).*_LIBRARY", name) and os.path.exists(path)]
CAN_PACKAGE = (shutil.which("dpkg-shlibdeps") and shutil.which("file")
               and all(path.startswith("/usr/lib/") for path in DEPENDENCIES))
needs_package = unittest.skipUnless(CAN_PACKAGE, "a package needs dpkg-dev and Debian's libraries")


def files_under(prefix):
    return {str(path.relative_to(prefix)) for path in prefix.rglob("*") if not path.is_dir()}


class Installed(UserTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        output_of(CMAKE, "--install", BUILD, "--prefix", "/opt/with space",
                  env={**os.environ, "DESTDIR": str(cls.scratch / "staged")})
        cls.prefix = cls.staged = cls.scratch / "staged/opt/with space"
        if CAN_PACKAGE:
            # Compressing would only take time.
            output_of(CPACK, "-B", cls.scratch, "-D", "CPACK_DEBIAN_COMPRESSION_TYPE=none",
                      cwd=BUILD)
            cls.package, = cls.scratch.glob("hywarp_*.deb")
            output_of("dpkg-deb", "--extract", cls.package, cls.scratch / "unpacked")
            cls.prefix = cls.scratch / "unpacked/usr"
        cls.command = cls.prefix / "bin/hywarp"
        cls.examples = cls.prefix / "share/hywarp/examples"

    def pkg_config(self, *options):
        environment = {**os.environ, "PKG_CONFIG_PATH": str(self.prefix / LIBDIR / "pkgconfig")}
        return shlex.split(output_of("pkg-config", *options, "hywarp", env=environment))

    def test_every_part_is_there(self):
        libraries = ("libhywarp.a", "libhywarp.so", "libhywarp.so.1", "pkgconfig/hywarp.pc")
        for name in ("bin/hywarp", *(f"{LIBDIR}/{name}" for name in libraries),
                     "share/man/man1/hywarp.1", "share/bash-completion/completions/hywarp",
                     "share/hywarp/clients/python/hywarp.py", "share/doc/hywarp/docs/install.md",
                     "share/hywarp/clients/matlab/HywarpLink.m", "share/doc/hywarp/LICENSE",
                     "share/doc/hywarp/copyright", "share/doc/hywarp/examples/ball.yaml"):
            self.assertTrue((self.staged / name).is_file(), name)

    def test_no_text_names_the_sources_or_the_build(self):
        for name in files_under(self.staged / LIBDIR):
            if name.endswith((".cmake", ".pc")):
                text = (self.staged / LIBDIR / name).read_text()
                self.assertNotIn(f"{SOURCE}/", text, name)
                self.assertNotIn(f"{BUILD}/", text, name)

    def test_the_command_and_pkg_config_give_the_headers_version(self):
        header = (self.prefix / "include/hywarp/base.h").read_text()
        version = ".".join(re.findall(r"#define HW_VERSION_(?:MAJOR|MINOR|PATCH) (\d+)", header))
        self.assertEqual(self.pkg_config("--modversion"), [version])
        self.assertEqual(output_of(self.command, "--version").split()[:2], ["hywarp", version])

    @needs_package
    def test_the_package_holds_the_same_files(self):
        self.assertEqual(files_under(self.prefix), files_under(self.staged))

    @needs_package
    def test_the_package_depends_on_all_that_running_and_linking_need(self):
        depends = output_of("dpkg-deb", "--field", self.package, "Depends")
        named = {entry.split()[0] for entry in depends.split(",")}
        for_linking = {path for path in DEPENDENCIES if "/etc/" not in os.readlink(path)}
        for_running = {os.path.realpath(path) for path in DEPENDENCIES
                       if any(name.startswith(os.path.basename(path))
                              for name in needed_by(self.command))}
        self.assertGreater(min(len(for_linking), len(for_running)), 5)
        for path in for_linking | for_running:
            owner = output_of("dpkg-query", "--search", "*" + path.removeprefix("/usr"))
            self.assertIn(owner.split(":")[0], named, path)

    def test_each_header_compiles_alone_as_c_and_as_cxx(self):
        headers = sorted(path.name for path in (SOURCE / "include/hywarp").iterdir())
        folder = self.new_folder()
        for name in headers:
            (folder / f"{name}.c").write_text(f"#include <hywarp/{name}>\n")
        for compiler in (CC, "-std=c11"), ("c++", "-x", "c++", "-std=c++11"):
            output_of(*compiler, "-fsyntax-only", "-Wall", "-Wextra", "-Wpedantic", "-Werror",
                      *self.pkg_config("--cflags"), *folder.iterdir())

    def test_a_cmake_project_builds_and_runs(self):
        folder = self.new_folder()
        build_with_cmake(self.project, folder, f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.assertEqual((folder / "command.txt").read_text(), str(self.command))
        self.assert_project_works(folder)

    def test_another_major_version_is_not_found(self):
        folder = self.new_folder()
        (folder / "CMakeLists.txt").write_text("cmake_minimum_required(VERSION 3.18)\n"
                                               "project(user NONE)\n"
                                               "find_package(hywarp 0.9 REQUIRED)\n")
        done = attempt(CMAKE, "-S", folder, "-B", folder / "build", *GENERATOR,
                       f"-Dhywarp_DIR={self.prefix / LIBDIR}/cmake/hywarp",
                       f"-DCMAKE_PREFIX_PATH={self.prefix / LIBDIR}/cmake")
        self.assertIn('requested version "0.9"', " ".join(done.stderr.split()))

    def test_the_flags_of_pkg_config_build_programs_and_a_plugin(self):
        folder, libdir = self.new_folder(), self.prefix / LIBDIR
        model = shutil.copy(self.examples / "plugin/gauge.yaml", folder)
        compile_with = (CC, *self.pkg_config("--cflags"))
        output_of(*compile_with, "-shared", "-fPIC", self.project / "gauge.c", "-o",
                  folder / "libgauge.so")
        static = ("-rdynamic", "-Wl,--whole-archive", libdir / "libhywarp.a",
                  "-Wl,--no-whole-archive,--as-needed", *self.pkg_config("--static", "--libs"))
        shared = (*self.pkg_config("--libs"), f"-Wl,-rpath,{libdir}")
        for flags in static, shared:
            output_of(*compile_with, self.project / "program.c", *flags, "-o", folder / "program")
            self.assertEqual("libhywarp.so.1" in needed_by(folder / "program"), flags is shared)
            self.assert_gauges_tip(folder / "program", model)

    def test_the_examples_in_c_build_where_they_are(self):
        folder, examples = self.new_folder(), self.staged / "share/hywarp/examples"
        build_with_cmake(examples, folder, f"-DCMAKE_PREFIX_PATH={self.staged}")
        self.assertEqual(output_of(MPIEXEC, "-n", 2, folder / "thermostat"),
                         output_of(BUILD / "examples/thermostat"))

    def test_the_example_plugin_comes_built(self):
        self.assert_gauges_tip(self.command, "run", self.examples / "plugin/gauge.yaml", "--out")

    def test_examples_find_their_data_and_the_python_client(self):
        environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        for name in "generator-loss.yaml", "shop.yaml", "external/wheelchair.yaml":
            with self.subTest(name):
                run = self.on_two_ranks(self.command, "run", self.examples / name, "--out",
                                        env=environment)
                folder = self.new_folder()
                output_of(HYWARP, "run", SOURCE / "examples" / name, "--out", folder)
                self.assertEqual((run.folder / "results.json").read_bytes(),
                                 (folder / "results.json").read_bytes())


if __name__ == "__main__":
    unittest.main()
