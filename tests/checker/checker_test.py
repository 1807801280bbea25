#!/usr/bin/env python3
"""gma --certificate and oasolve-check as a user meets them: checker_test.py OASOLVE OASOLVE_CHECK"""

import json
import random
import re
import subprocess
import sys
import tempfile
import unittest
from functools import cache
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent.parent
PROGRAM = sys.argv.pop(1)
CHECKER = sys.argv.pop(1)

BY_DELSARTE = "-N 16 -k 7"
WITH_SPLITS = "-N 20 -s 5,2^4"
BY_TREE = "-N 20 -k 11 --route enumeration"
MIXED_TREE = "-N 20 -s 5,2^7 --route enumeration"
KINDS = (BY_DELSARTE, WITH_SPLITS, BY_TREE, MIXED_TREE)

Done = subprocess.CompletedProcess[str]


def oasolve(flags: str, *more: object) -> Done:
    return subprocess.run([PROGRAM, *flags.split(), *map(str, more)], capture_output=True, text=True, check=False)


def check(text: str, *words: str) -> Done:
    return subprocess.run([CHECKER, *(words or ["-"])], input=text, capture_output=True, text=True, check=False)


@cache
def certificate(size: str) -> str:
    done = oasolve(f"gma {size} --certificate -")
    assert done.returncode == 0, done.stderr
    return done.stdout


def claim_of(text: str) -> Any:
    return json.loads(text.partition("\n")[0])


def with_claim(text: str, **changes: Any) -> str:
    return json.dumps(claim_of(text) | changes) + "\n" + text.partition("\n")[2]


def scaled_gwp(rows: list[list[int]], levels: list[int]) -> list[int]:
    total = [0] * (len(levels) + 1)
    for one in rows:
        for other in rows:
            terms = [1]
            for a, b, count in zip(one, other, levels):
                terms = [high + low * (count - 1 if a == b else -1) for high, low in zip([*terms, 0], [0, *terms])]
            total = [old + new for old, new in zip(total, terms)]
    return total[1:]


def places(lines: list[str], start: str, most: int = 12) -> list[int]:
    found = [place for place, line in enumerate(lines) if line.startswith(start)]
    assert found, f"no line begins with '{start}'"
    return random.Random(1).sample(found, min(most, len(found)))


class Refusals(unittest.TestCase):
    def refused(self, text: str | list[str], why: str = "is refused", status: int = 1) -> None:
        done = check(text if isinstance(text, str) else "".join(text))
        self.assertEqual((done.returncode, done.stdout), (status, ""), done.stderr)
        self.assertRegex(done.stderr, why)

    def test_untouched_certificates_pass(self) -> None:
        for size in KINDS:
            done = check(with_claim(certificate(size)))
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertIn(" ".join(map(str, claim_of(certificate(size))["scaled_gwp"])), done.stdout)
            self.assertIn("Assumed: nothing", done.stdout)

    def test_changed_entry_of_the_array(self) -> None:
        for size in KINDS:
            claim = claim_of(certificate(size))
            claim["array"][3][-1] ^= 1
            self.refused(with_claim(certificate(size), array=claim["array"]), "does not have the stated pattern")
            pattern = scaled_gwp(claim["array"], claim["levels"])
            self.refused(with_claim(certificate(size), array=claim["array"], scaled_gwp=pattern))
            claim["array"][3][-1] = 2
            self.refused(with_claim(certificate(size), array=claim["array"]), "a level for each column")

    def test_dropped_subtree(self) -> None:
        for size in (BY_TREE, MIXED_TREE):
            lines = certificate(size).splitlines(keepends=True)
            for first in places(lines, "child"):
                end, depth = first + 1, 1
                while depth > 0:
                    depth += lines[end].startswith("child") - (lines[end] == "up\n")
                    end += 1
                self.refused(lines[:first] + lines[end:], "not accounted for|the copy|a number from")
        lines = certificate(BY_TREE).splitlines(keepends=True)
        for place in places(lines, "copy"):
            self.refused(lines[:place] + lines[place + 1:], "not accounted for")
        self.refused([line for line in lines if not line.startswith("generator")], "not accounted for")

    def test_dropped_step_or_branch(self) -> None:
        head, *steps = re.split(r"^(?=no-|end)", certificate(WITH_SPLITS), flags=re.M)
        for place in range(len(steps)):
            self.refused([head, *steps[:place], *steps[place + 1:]])
        parts = re.split(r"^(?=[a-z])", certificate(WITH_SPLITS), flags=re.M)
        for place in places(parts, "empty") + places(parts, "split"):
            self.refused(parts[:place] + parts[place + 1:])

    def test_wrong_generator_or_permutation(self) -> None:
        lines = certificate(BY_TREE).splitlines(keepends=True)
        for start, why in (("generator", "not an automorphism"), ("copy", "does not take the copy")):
            for place in places(lines, start):
                words = lines[place].split()
                turned = words[:-20] + words[-19:] + [words[-20]]
                for wrong, fault in ((turned, why), (words[:-1] + [words[-2]], "names a run twice")):
                    self.refused([*lines[:place], " ".join(wrong) + "\n", *lines[place + 1:]], fault)

    def test_copy_of_an_array_that_is_not_expanded(self) -> None:
        lines = certificate(BY_TREE).splitlines(keepends=True)
        first = next(place for place, line in enumerate(lines) if line.startswith("child"))
        identity = " ".join(map(str, range(20)))
        for number, why in ((0, "does not take the copy"), (1, "a number from 0 to 0")):
            self.refused([*lines[:first], f"copy {lines[first].split()[1]} {number} {identity}\nup\nend\n"], why)

    def test_lowered_limit(self) -> None:
        """The limit comes from the pattern. The file can neither lower that, nor state a limit of its own."""
        for size in KINDS:
            pattern = claim_of(certificate(size))["scaled_gwp"]
            pattern[next(order for order, entry in enumerate(pattern) if entry)] -= 64
            self.refused(with_claim(certificate(size), scaled_gwp=pattern), "does not have the stated pattern")
            self.refused(with_claim(certificate(size), limit=0), "unknown key", status=2)

    def test_altered_multiplier(self) -> None:
        for size in (BY_DELSARTE, WITH_SPLITS):
            lines = certificate(size).splitlines(keepends=True)
            for place in places(lines, " ", 30):
                multiplier, premise = lines[place].split(maxsplit=1)
                for wrong in (int(multiplier) + 1, -int(multiplier)):
                    self.refused([*lines[:place], f"{wrong} {premise}", *lines[place + 1:]], "multiplier")

    def test_false_premises(self) -> None:
        head = certificate(BY_DELSARTE).partition("\n")[0] + "\n"
        for steps, why in (("no-strength 3 divisibility", "divisible"), ("no-strength 3 rao", "allows"),
                           ("no-lower 4 empty 1 1 strength", "not ruled out"), ("", "has no proof"),
                           ("no-lower 4 empty 1 0 pairs", "no contradiction"),
                           ("no-lower 4 empty 1 -1 unknown 1", "negative multiplier"),
                           ("no-lower 4 empty 1 1 entry 5", "a number from 1 to 4"),
                           ("no-lower 4 empty 1 1 branch 0", "a number from")):
            self.refused(f"{head}{steps}\nend\n", why)

    def test_cut_off_file(self) -> None:
        for size in KINDS:
            text = certificate(size)
            head = text.index("\n")
            for length in (0, 1, head // 2, head - 1):
                self.refused(text[:length], "no certificate", status=2)
            for length in (head, len(text) - 4, len(text) - 1, *random.Random(1).sample(range(head, len(text)), 8)):
                self.refused(text[:length], "ends too early")
            self.refused(text + "up\n", "after its end")

    def test_true_certificate_on_a_worse_array(self) -> None:
        """With the same strength too. A tree is then one that was made under too low a limit."""
        for size, wider in ((BY_DELSARTE, "-N 16 -k 15"), ("-N 24 -k 9", "-N 24 -k 23"), (BY_TREE, "-N 20 -k 19")):
            claim = claim_of(certificate(size))
            rows = claim_of(certificate(wider))["array"]
            worse = 0
            for seed in range(5):
                columns = random.Random(seed).sample(range(len(rows[0])), len(claim["levels"]))
                array = [[row[column] for column in columns] for row in rows]
                pattern = scaled_gwp(array, claim["levels"])
                if pattern > claim["scaled_gwp"]:
                    self.refused(with_claim(certificate(size), array=array, scaled_gwp=pattern))
                    worse += 1
            self.assertGreater(worse, 0)

    def test_no_certificate(self) -> None:
        text = certificate(BY_DELSARTE)
        self.refused(with_claim(text, version=2), "only version 1", status=2)
        self.refused(text.replace('"runs"', '"runs":16,"runs"'), "JSON", status=2)
        self.refused(with_claim(text, impossible_strength=4), "two claims", status=2)
        for other in ("0 1\n1 0\n", "{}", "[" * 100_000, oasolve("gma -N 8 -k 4 --json").stdout):
            self.refused(other, "no certificate", status=2)
        for words in (["/no/such/file"], [str(ROOT)], ["--unknown"], ["one", "two"]):
            self.assertEqual(check("", *words).returncode, 2)


class Writing(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.file = Path(folder.name, "proof.txt")

    def test_the_file_holds_the_answer(self) -> None:
        for size, route in (("-N 8 -k 3", "bound"), (BY_DELSARTE, "delsarte"), ("-N 12 -s 2,3,2^3", "delsarte"),
                            ("-N 20 -k 6 --no-catalog", "enumeration")):
            answer = json.loads(oasolve(f"gma {size} --json --certificate", self.file).stdout)
            self.assertEqual(answer["certificate"], {"file": str(self.file), "written": True, "route": route})
            claim = claim_of(self.file.read_text())
            self.assertEqual((claim["array"], claim["scaled_gwp"]), (answer["array"], answer["scaled_gwp"]))
            self.assertEqual(check("", str(self.file)).returncode, 0)

    def test_sizes_without_an_array(self) -> None:
        for size, method in (("-N 12 -k 12", "rao"), ("-N 18 -s 3^8", "delsarte"), ("-N 12 -s 3,2^5", "enumeration")):
            text = certificate(size)
            self.assertIn(f"no-strength 2 {method}", text)
            self.assertIn("has strength 2.", check(text).stdout)
            self.assertEqual(check(with_claim(text, impossible_strength=1)).returncode, 1)
            self.assertEqual(check(with_claim(text, levels=claim_of(text)["levels"][:-1])).returncode, 1)

    def test_why_there_is_none(self) -> None:
        self.file.write_text("old")
        for size, why in (("-N 80 -k 7", "only up to 64 runs"), ("-N 36 -k 18 --time-limit 0.3", "time limit"),
                          ("-N 44 -k 20 --time-limit 0.1", "nothing is proved")):
            done = oasolve(f"gma {size} --json --certificate", self.file)
            self.assertEqual(done.returncode, 3)
            self.assertIn(why, json.loads(done.stdout)["certificate"]["why_not"])
            self.assertRegex(done.stderr, f"no certificate was made: .*{why}")
            self.assertEqual([file.read_text() for file in self.file.parent.iterdir()], ["old"])

    def test_bad_requests(self) -> None:
        file = str(self.file)
        for flags in (["-", "--json"], ["-", "-o", "-"], [file, "-o", file], [file, "--part", "1/2"],
                      [file, "--estimate"], [file + "/below"], [""]):
            done = oasolve("gma -N 20 -k 7 --certificate", *flags)
            self.assertEqual((done.returncode, done.stdout), (2, ""), flags)


class Independence(unittest.TestCase):
    def test_it_is_small_and_stands_alone(self) -> None:
        files = list((ROOT / "checker").glob("*.[ch]pp"))
        source = "".join(file.read_text(encoding="utf-8") for file in files)
        self.assertIn("int main(", source)
        self.assertLess(source.count("\n"), 1000)
        for included in re.findall(r"#\s*include\s*(\S+)", source):
            self.assertTrue(re.fullmatch(r"<(\w+|gmpxx\.h)>", included) or ROOT / "checker" / included[1:-1] in files)
        self.assertNotRegex(Path(CHECKER).read_bytes(), rb"(?i)libgecode|nauty|_ZN7oasolve")


if __name__ == "__main__":
    unittest.main()
