"""hywarp inside a user's build, fetched from a git URL, and without its optional dependencies."""

import json
import os
import shlex
import unittest

from command import SOURCE
from using import BUILD, CACHE, CMAKE, UserTest, attempt, build_with_cmake, needed_by, output_of

EXAMPLES = SOURCE / "examples"


def commit_working_tree(repository):
    """The sources may have changes, or be no checkout at all."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
    environment.update(GIT_CONFIG_GLOBAL=os.devnull, GIT_CONFIG_NOSYSTEM="1")
    output_of("git", "init", "--bare", repository, env=environment)
    if SOURCE in BUILD.parents:
        (repository / "info/exclude").write_text(f"/{BUILD.relative_to(SOURCE)}/\n")
    git = ("git", "--git-dir", repository, "--work-tree", SOURCE, "-c", "user.name=test", "-c",
           "user.email=")
    for words in ("add", "--all"), ("commit", "--message", "The sources"), ("tag", "release"):
        output_of(*git, *words, env=environment, cwd=SOURCE)


class Fetched(UserTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        repository, cls.folder = cls.scratch / "hywarp.git", cls.scratch / "build"
        commit_working_tree(repository)
        same_places = [f"-D{name}={value}" for name, value in CACHE.items()
                       if name.endswith(("_LIBRARY", "_INCLUDE_DIR")) or name == "MPI_C_COMPILER"]
        # With no build type nothing is optimised, which is also the quickest to compile.
        build_with_cmake(cls.project, cls.folder, f"-DREPOSITORY={repository.as_uri()}",
                         "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", "-DHYWARP_METIS=OFF",
                         "-DHYWARP_FMU=OFF", *same_places)
        cls.command = (cls.folder / "command.txt").read_text()
        commands = json.loads((cls.folder / "compile_commands.json").read_text())
        cls.flags = {os.path.relpath(entry["file"], cls.scratch): shlex.split(entry["command"])
                     for entry in commands}

    def test_the_programs_and_the_plugin_run(self):
        self.assert_project_works(self.folder)

    def test_only_the_product_is_built(self):
        ours = {name.split("/")[3] for name in self.flags if name.startswith("build/_deps/")}
        self.assertIn("kernel", ours)
        self.assertFalse(ours & {"tests", "benchmarks", "examples"})

    def test_the_parent_keeps_its_settings(self):
        self.assertIn("CMAKE_BUILD_TYPE:STRING=\n", output_of(CMAKE, "-N", "-L", self.folder))
        for name, expected in ("unrelated.c", set()), ("program.c", {"-ffp-contract=off"}):
            flags = {flag for flag in self.flags[f"user/{name}"]
                     if flag.startswith(("-W", "-f", "-O", "-std", "-D_XOPEN"))}
            self.assertEqual(flags - set(os.environ.get("CFLAGS", "").split()), expected)

    def test_the_library_rounds_alike_but_no_warning_is_an_error(self):
        flags = self.flags["build/_deps/hywarp-src/kernel/kernel.c"]
        self.assertIn("-ffp-contract=off", flags)
        self.assertNotIn("-Werror", flags)

    def assert_refused(self, cause, model, *options):
        done = attempt(self.command, "run", model, "--out", self.new_folder(), *options)
        self.assertEqual(done.returncode, 2, done.stderr)
        self.assertRegex(done.stderr, cause)

    def test_the_optional_libraries_are_not_linked(self):
        self.assertNotRegex(" ".join(needed_by(self.command)), "metis|libzip|expat")

    def test_a_graph_partition_is_explained(self):
        self.assert_refused("built without METIS.*--partition block.*libmetis-dev",
                            EXAMPLES / "ball.yaml", "--partition", "graph")

    def test_the_default_partition_falls_back_on_blocks(self):
        ring = SOURCE / "benchmarks/machining-ring.yaml"  # which METIS cuts better
        run = self.on_two_ranks(self.command, "run", ring, "--until", 1, "--out")
        self.assertEqual(run.stats["partition"], "block")
        survey = output_of(self.command, "check", ring, "--ranks", 2)
        self.assertIn("round-robin", survey)
        self.assertNotIn("graph", survey)

    def test_an_fmu_is_explained(self):
        folder = self.new_folder()
        (folder / "part.fmu").write_bytes(b"PK\5\6" + bytes(18))  # an empty archive
        (folder / "model.yaml").write_text(
            "hywarp: 1\nuntil: 1\ncomponents: {part: {type: fmu, file: part.fmu}}\n")
        self.assert_refused("built without libzip and expat.*libzip-dev", folder / "model.yaml")


if __name__ == "__main__":
    unittest.main()
