"""The bundled models. Wherever a model is asked for, one of these names will do."""

from __future__ import annotations

from pathlib import Path

from reliasym.errors import InputError, suggestion

_FOLDER = Path(__file__).parent


def names() -> list[str]:
    return sorted(file.stem for file in _FOLDER.glob("*.yaml"))


def path(name: str) -> Path:
    if name not in names():
        remedy = suggestion(name, names(), 'Run "reliasym examples" to list them.')
        raise InputError(f'there is no bundled model "{name}". {remedy}')
    return _FOLDER / f"{name}.yaml"


def text(name: str) -> str:
    return path(name).read_text(encoding="utf-8")


def titles() -> dict[str, str]:
    """Return the title of each bundled model, by its name."""
    import yaml

    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    return {name: yaml.load(text(name), loader)["name"] for name in names()}
