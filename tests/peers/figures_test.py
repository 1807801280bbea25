"""On 200 seeded arrays, oasolve's figures are those of NumPy from the definitions, and those of OApackage.

Usage: figures_test.py PROGRAM
"""

import importlib
import itertools
import json
import math
import subprocess
import sys
import unittest
from collections import Counter
from typing import Any

oapackage = importlib.import_module("oapackage")
numpy = importlib.import_module("numpy")
PROGRAM = sys.argv[1]
TOLERANCE = 1e-8
FAMILIES = [(16, "2^6", 2), (20, "2^5", 2), (20, "2^7", 2), (24, "2^5", 2), (18, "3^3,2", 2), (24, "4,2^3", 2),
            (48, "3,2^5", 3), (54, "3^4", 3)]


def oasolve(*arguments: object, arrays: Any = ()) -> Any:
    text = json.dumps([array.tolist() for array in arrays])
    done = subprocess.run([PROGRAM, *map(str, arguments)], input=text, check=True, capture_output=True, text=True)
    return json.loads(done.stdout)["arrays"]


def levels_of(array: Any) -> list[int]:
    return [int(top) + 1 for top in array.max(axis=0)]


def seeded_arrays(random: Any) -> list[Any]:
    """Ten orthogonal arrays of each family, and 120 arrays that are not orthogonal, half of them mixed."""
    arrays = []
    for runs, levels, strength in FAMILIES:
        classes = oasolve("enumerate", "-N", runs, "-s", levels, "-t", strength, "--threads", 1,
                          "-o", "-", "--format", "json")
        widest = [numpy.array(entry["array"]) for entry in classes if entry["columns"] == classes[-1]["columns"]]
        arrays += [shuffled(random, widest[index]) for index in random.integers(len(widest), size=10)]
    for number in range(120):
        runs = int(random.integers(12, 73)) if number % 8 < 2 else 12 * int(random.integers(1, 7))
        counts = [2] * int(random.integers(3, 8)) if number % 2 else [3, *random.integers(2, 5, size=number % 3 + 1)]
        rows = numpy.arange(runs)
        arrays.append(numpy.array([random.permutation(rows % count) for count in sorted(counts, reverse=True)]).T)
    return arrays


def shuffled(random: Any, array: Any) -> Any:
    """An isomorphic array, with the columns by falling level count as OApackage wants them."""
    levels = levels_of(array)
    order = [int(column) for column in random.permutation(len(levels))]
    order.sort(key=lambda column: -levels[column])
    return random.permutation(numpy.array([random.permutation(levels[c])[array[:, c]] for c in order]).T)


def contrasts(array: Any) -> list[Any]:
    """For each column, its orthogonal polynomials with mean square 1."""
    bases = [numpy.linalg.qr(numpy.vander(range(count), increasing=True))[0] * count**0.5 for count in levels_of(array)]
    return [basis[array[:, column], 1:] for column, basis in enumerate(bases)]


def products(factors: Any) -> Any:
    return numpy.array([math.prod(parts) for parts in itertools.product(*(factor.T for factor in factors))]).T


def model_figures(factors: Any) -> dict[str, float]:
    runs = len(factors[0])
    others = numpy.hstack([numpy.ones((runs, 1)), *map(products, itertools.combinations(factors, 2))])
    model = numpy.hstack([others, *factors])
    size = model.shape[1]
    figures = {"parameters": size, "rank": numpy.linalg.matrix_rank(model, tol=1e-9),
               "d_efficiency": 0, "ds_efficiency": 0, "a_efficiency": 0}
    if figures["rank"] == size:
        gram = model.T @ model
        ratio = numpy.linalg.det(gram) / numpy.linalg.det(others.T @ others)
        figures.update(d_efficiency=numpy.linalg.det(gram / runs) ** (1 / size),
                       ds_efficiency=ratio ** (1 / (size - others.shape[1])) / runs,
                       a_efficiency=size / (runs * numpy.trace(numpy.linalg.inv(gram))))
    return figures


class Figures(unittest.TestCase):
    arrays: list[Any]
    ours: list[Any]
    compared: Counter[str] = Counter()
    largest_difference = 0.0

    @classmethod
    def setUpClass(cls) -> None:
        cls.arrays = seeded_arrays(numpy.random.default_rng(1))
        cls.ours = oasolve("analyze", "-", "--json", "--figures", "model,capacity,word-types", arrays=cls.arrays)

    @classmethod
    def tearDownClass(cls) -> None:
        print(f"\nCompared: {dict(cls.compared)}. The largest difference is {cls.largest_difference:.1e}.")

    def agree(self, what: str, ours: Any, theirs: Any) -> None:
        self.assertEqual(numpy.shape(ours), numpy.shape(theirs), what)
        difference = numpy.max(numpy.abs(numpy.subtract(ours, theirs)))
        self.assertLess(difference, TOLERANCE, f"{what}: {ours} and {theirs}")
        Figures.largest_difference = max(Figures.largest_difference, difference)
        self.compared[what] += 1

    def test_the_sample_has_every_kind(self) -> None:
        self.assertEqual(len(self.ours), 200)
        kinds = Counter((max(entry["levels"]) > 2, entry["d_efficiency"] > 0) for entry in self.ours)
        self.assertEqual([count >= 15 for count in kinds.values()], [True] * 4, kinds)

    def test_numpy(self) -> None:
        for array, ours in zip(self.arrays, self.ours):
            factors = contrasts(array)
            expected = model_figures(factors)
            self.agree("model, NumPy", [ours[key] for key in expected], list(expected.values()))
            sets = [list(itertools.combinations(factors, size + 1)) for size in range(len(factors))]
            values = [numpy.array([model_figures(one)["d_efficiency"] for one in alike]) for alike in sets]
            self.agree("capacity, NumPy", [ours["pec"], ours["pic"]],
                       [[(alike > 0).mean() for alike in values], [alike.mean() for alike in values]])
            if len(set(ours["levels"])) == 1:
                continue
            words: dict[tuple[int, ...], float] = {}
            for one in itertools.chain(*sets):
                kind = tuple(factor.shape[1] + 1 for factor in one)
                words[kind] = words.get(kind, 0) + (products(one).mean(axis=0) ** 2).sum()
            self.agree("word types, NumPy", [entry["value"] for entry in ours["gwp_by_type"]],
                       [words[kind] for kind in sorted(words, key=lambda kind: (len(kind), kind))])

    def test_oapackage_with_two_levels(self) -> None:
        for array, ours in zip(self.arrays, self.ours):
            if max(ours["levels"]) > 2:
                continue
            theirs = oapackage.array_link(array)
            self.agree("two levels, OApackage",
                       [ours["rank"], ours["d_efficiency"], *ours["pec"], *ours["pic"]],
                       [oapackage.arrayrank(oapackage.array2xf(theirs)), theirs.Defficiency(),
                        *oapackage.PECsequence(theirs), *oapackage.PICsequence(theirs)])
            if ours["d_efficiency"] > 0:
                self.agree("two levels, Ds and A, OApackage", [ours["ds_efficiency"], ours["a_efficiency"]],
                           [theirs.DsEfficiency(), theirs.Aefficiency()])

    def test_oapackage_with_more_levels(self) -> None:
        """With balanced columns it has our determinants, but takes the roots that would be right for two levels."""
        for array, ours in zip(self.arrays, self.ours):
            if max(ours["levels"]) == 2 or ours["d_efficiency"] == 0 or ours["strength"] == 0:
                continue
            columns = ours["columns"]
            powers = ours["parameters"] / (1 + math.comb(columns + 1, 2)), sum(ours["levels"]) / columns - 1
            self.agree("more levels, D and Ds, OApackage",
                       [ours["d_efficiency"] ** powers[0], ours["ds_efficiency"] ** powers[1]],
                       oapackage.array_link(array).Defficiencies()[:2])

    def test_normal_forms(self) -> None:
        """Each array and a shuffled copy. Equal forms must go with equal forms of OApackage, and the other way."""
        random = numpy.random.default_rng(2)
        arrays = self.arrays + [shuffled(random, array) for array in self.arrays]
        forms = [entry["array"] for entry in oasolve("convert", "-", "-", "--canonical", "--format", "json",
                                                     arrays=arrays)]
        self.assertEqual(forms[:200], forms[200:])

        def their_form(rows: Any) -> str:
            array = oapackage.array_link(numpy.array(rows))
            return str(numpy.array(oapackage.reduceOAnauty(array).apply(array)).tolist())

        theirs = [their_form(array) for array in arrays]
        self.assertEqual([their_form(form) for form in forms], theirs)
        classes = len(set(theirs))
        self.assertEqual(len(set(map(str, forms))), classes)
        self.assertEqual(len(set(zip(map(str, forms), theirs))), classes)
        self.compared[f"normal forms in {classes} classes, OApackage"] += len(arrays)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
