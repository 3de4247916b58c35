"""A damaged checkpoint, or one from another model, is refused, and nothing on the disk changes."""

import random
import shutil
import signal
import struct
import unittest
import zlib
from pathlib import Path

from command import HYWARP, SOURCE
from jobs import checkpoint_in, generation_in, started
from restarting import MIXED, RestartTest, contents

EXAMPLES = SOURCE / "examples"
INDEX, PART, OTHER_PART = "checkpoint/index", "checkpoint/2-0.part", "checkpoint/2-1.part"
BYTE_ORDER_AT, VERSION_AT = 18, 22


def flipped(data, position):
    return data[:position] + bytes([data[position] ^ 0x10]) + data[position + 1:]


class RefusalTest(RestartTest):
    def assert_refused(self, folder, *reasons, model=MIXED, ranks=1):
        before = contents(folder)
        message = self.resume(folder, *model, ranks=ranks, status=2).stderr
        self.assertEqual(message.count("cannot resume"), 1, message)
        for reason in reasons:
            self.assertIn(reason, message)
        self.assertTrue(contents(folder) == before, "the folder has changed")


class DamageTest(RefusalTest):
    def setUp(self):
        super().setUp()
        run = self.run_model(*MIXED, "--until", 130, "--checkpoint-every", 60, ranks=2)
        self.sound = run.folder

    def assert_edit_refused(self, name, edit, reason, ranks=1):
        """`edit` gives the file's new bytes, or None to remove it."""
        folder = self.copy(self.sound)
        data = edit((folder / name).read_bytes())
        (folder / name).unlink()
        if data is not None:
            (folder / name).write_bytes(data)
        with self.subTest(file=name, reason=reason):
            self.assert_refused(folder, name, reason, ranks=ranks)

    def test_the_index(self):
        self.assert_edit_refused(INDEX, lambda data: None, "does not exist")
        for size in (0, 10, 24, 100, -1):
            self.assert_edit_refused(INDEX, lambda data: data[:size], "damaged")
        size = (self.sound / INDEX).stat().st_size
        for position in (0, VERSION_AT, size - 1, *random.Random(1).sample(range(size), 5)):
            self.assert_edit_refused(INDEX, lambda data: flipped(data, position), "damaged")
        self.assert_edit_refused(INDEX, lambda data: data + b"\n", "damaged", ranks=2)
        self.assert_edit_refused(INDEX, lambda data: data.replace(b"\n", b"\r\n"), "damaged")

    def test_a_newer_version_and_another_byte_order(self):
        def newer(data):
            body = data[:VERSION_AT] + struct.pack("=I", 99) + data[VERSION_AT + 4:-4]
            return body + struct.pack("=I", zlib.crc32(body))

        def reversed_mark(data):
            return data[:BYTE_ORDER_AT] + data[BYTE_ORDER_AT:VERSION_AT][::-1] + data[VERSION_AT:]

        self.assert_edit_refused(INDEX, newer, "version 99")
        self.assert_edit_refused(INDEX, reversed_mark, "byte order")

    def test_a_part(self):
        self.assert_edit_refused(PART, lambda data: None, "No such file")
        self.assert_edit_refused(PART, lambda data: b"", "has 0 bytes")
        self.assert_edit_refused(PART, lambda data: data[:-1], "bytes instead of")
        self.assert_edit_refused(PART, lambda data: data + b"\0", "bytes instead of")
        self.assert_edit_refused(PART, lambda data: bytes(len(data)), "checksum")
        self.assert_edit_refused(PART, lambda data: flipped(data, 8), "checksum")
        self.assert_edit_refused(OTHER_PART, lambda data: flipped(data, len(data) - 1), "checksum",
                                 ranks=3)

    def test_swapped_and_stale_files(self):
        folder = self.copy(self.sound)
        shutil.copy(self.sound / PART, folder / OTHER_PART)
        shutil.copy(self.sound / OTHER_PART, folder / PART)
        self.assert_refused(folder, PART, "damaged")
        earlier = self.run_model(*MIXED, "--until", 70, "--checkpoint-every", 60, ranks=2).folder
        self.assert_edit_refused(PART, lambda _: (earlier / "checkpoint/1-0.part").read_bytes(),
                                 "damaged")
        folder = self.copy(self.sound)
        shutil.copy(earlier / INDEX, folder / INDEX)
        self.assert_refused(folder, "1-0.part", "No such file")

    def test_the_rows_before_the_checkpoint(self):
        for name in ("events.csv", "samples.csv", "schedule.csv"):
            self.assert_edit_refused(name, lambda data: None, "No such file")
            self.assert_edit_refused(name, lambda data: data[:40], "cut short")
            self.assert_edit_refused(name, lambda data: flipped(data, 45), "changed since")
        self.assert_edit_refused("events.csv", lambda data: data.replace(b"\n", b"\r\n"),
                                 "changed since", ranks=2)

    def test_what_came_after_the_checkpoint_does_not_matter(self):
        events = self.sound / "events.csv"
        events.write_bytes(events.read_bytes()[:-7] + bytes(5000))
        for name in ("3-0.part", "3-7.part", "1-0.part", "index.new"):
            (self.sound / "checkpoint" / name).write_bytes(b"half written")
        self.resume(self.sound, *MIXED, "--checkpoint-every", 60)
        self.assert_same_results(self.sound, self.run_model(*MIXED))
        self.assertEqual(sorted(contents(self.sound / "checkpoint")), ["3-0.part", "index"])

    def test_another_folder_is_spared_too(self):
        (self.sound / PART).unlink()
        other = self.run_model(*MIXED, "--checkpoint-every", 60).folder
        before = contents(other)
        self.assert_refused(self.sound, PART, model=(*MIXED, "--out", other))
        self.assertTrue(contents(other) == before, "the other folder has changed")

    def test_no_checkpoint_or_an_end_before_it(self):
        self.assert_refused(self.run_model(*MIXED).folder, "does not exist")
        self.assert_refused(self.scratch / "absent", "does not exist")
        self.assertFalse((self.scratch / "absent").exists())
        self.assert_refused(self.sound, "time 120", "119", model=(*MIXED, "--until", 119))


class OtherModelTest(RefusalTest):
    def checkpoint_of(self, model, time):
        return self.run_model(model, "--until", time, "--checkpoint-every", time).folder

    def test_each_kind_of_difference_is_named(self):
        text = (EXAMPLES / "thermostats.yaml").read_text()
        model = self.write("model.yaml", text)
        folder = self.checkpoint_of(model, 10)
        for options, reason in [(("--seed", 2), "seed"), (("--set", "rooms=9"), "components"),
                                (("--set", "chill=0.6"), "parameters"),
                                (("--set", "solver.rtol=1e-9"), "solver")]:
            with self.subTest(options=options):
                self.assert_refused(folder, "another model", reason, model=(model, *options))
        for before, after, reason in [("+ power", "+ 2 * power", "equations"),
                                      ("index / rooms", "index / rooms / 2", "parameters"),
                                      ("after 0.25", "after 0.5", "couplings"),
                                      ("every: 0.5", "every: 1", "records"),
                                      ("until: 100", "until: 100\nwarmup: 5", "warm-up")]:
            with self.subTest(edit=after):
                self.write("model.yaml", text.replace(before, after))
                self.assert_refused(folder, "another model", reason, model=(model,))
        self.assert_refused(folder, "components", model=(EXAMPLES / "ball.yaml",), ranks=2)

    def test_an_edited_data_file(self):
        for name, before, after in [("gearbox.txt", "1 42", "1 43"), ("valley.m", "0.02", "0.021"),
                                    ("routings.csv", "Flange", "Collar")]:
            with self.subTest(file=name):
                text = (EXAMPLES / name).read_text()
                folder = self.checkpoint_of(self.write(name, text), 2)
                self.assert_refused(folder, "data files",
                                    model=(self.write(name, text.replace(before, after)),))

    def test_a_plug_in_that_is_rebuilt_during_the_run(self):
        built = Path(HYWARP).parent / "examples" / "plugin"
        library = (built / "libgauge.so").read_bytes()
        self.write("libgauge.so", library)
        text = (built / "gauge.yaml").read_text().replace("[2, 0]", "[2, 0], period: 10")
        model, folder = self.write("gauge.yaml", text), self.scratch / "out"
        with started([], [HYWARP, "run", model, "--until", "1e12", "--checkpoint-every", 100,
                          "--out", folder]) as job:
            self.assertTrue(job.wait_for(lambda: generation_in(folder) > 0), job.output)
            self.write("new.so", library + b"\0").rename(self.scratch / "libgauge.so")
            job.signal_rank(0, signal.SIGTERM)
            self.assertEqual(job.finish(), 0, job.output)
        later = ("--until", checkpoint_in(folder).time + 10)
        self.assert_refused(folder, "another model", model=(model, *later))
        self.write("libgauge.so", library)
        self.resume(folder, model, *later)


if __name__ == "__main__":
    unittest.main()
