"""Write the closed forms of every bundled model, and the audit of their claims, into a folder.

``make derived`` runs this, and CI fails if the result differs from what is committed.
"""

import math
import sys
from pathlib import Path

import reliasym
from reliasym import examples, limits
from reliasym.emit.audit import page
from reliasym.files import write_all

# These are bundled for the simulator: they have no closed form, or millions of states.
SIMULATED = {
    "correlated-repair-priority-downton",
    "imperfect-switch-standby-weibull",
    "opportunistic-replacement",
}
SUFFIXES = {"markdown": ".md", "latex": ".tex", "python": ".py"}


def regenerate(folder: Path) -> None:
    models = {name: reliasym.load(name) for name in examples.names()}
    files = {}
    for name in sorted(models.keys() - SIMULATED):
        results = models[name].derive()
        for format, suffix in SUFFIXES.items():
            files[folder / format / (name.replace("-", "_") + suffix)] = results.format(format)
    files[folder / "audit.md"] = page({name: model.system for name, model in models.items()})
    write_all(files)
    for format, suffix in SUFFIXES.items():
        for stale in set((folder / format).glob("*" + suffix)) - files.keys():
            stale.unlink()


if __name__ == "__main__":
    limits.CAUSE_SECONDS = math.inf  # only counted work may end a search: machines differ in speed
    regenerate(Path(sys.argv[1]))
