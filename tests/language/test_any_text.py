"""The fuzzers' targets on seeded slips: words dropped, swapped and put in."""

import random
import re

import pytest

from fuzz.targets import TARGETS

ODD_WORDS = ["0", "-1", "[]", "{}", '""', "inf", "1/0", "\n", "..", "'", "(", "[1, 2]", "²", "\0"]


def _words(text):
    return re.findall(r"\\?\w+|\s+|\S", text)


@pytest.mark.parametrize("name", TARGETS)
def test_any_text_is_read_or_refused(name):
    check, seeds = TARGETS[name]
    chance, spare = random.Random(name), _words(" ".join(seeds)) + ODD_WORDS
    for seed in seeds:
        check(seed)
    for _ in range(150):
        words = _words(chance.choice(seeds))
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(words) + 1)
            words[at : at + chance.choice([0, 1, 1, 4])] = chance.sample(
                spare, chance.randint(0, 1)
            )
        check("".join(words))
