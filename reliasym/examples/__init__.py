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
