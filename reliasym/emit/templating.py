"""Filling in Jinja2 templates.

A template for LaTeX (``.tex``, ``.tex.j2``) writes ``<< value >>``, ``<% statement %>`` and
``<# comment #>``, because braces are LaTeX's own. Nothing is escaped unless the template says so.
"""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, TemplateError

from reliasym.errors import InputError, Position

_PACKAGE = Path(__file__).parents[1]
_FOLDERS = (_PACKAGE / "templates", _PACKAGE.parent / "templates")  # installed; in a checkout
_LATEX_MARKS = ("<%", "%>", "<<", ">>", "<#", "#>")


def render(template: str, /, **context: Any) -> str:
    """Fill in one of the bundled templates."""
    return _environment(".tex" in template).get_template(template).render(context)


def render_own(source: str, path: Path, /, **context: Any) -> str:
    """Fill in a user's LaTeX template, which may include its neighbours and the bundled ones."""
    from jinja2.sandbox import SandboxedEnvironment

    environment = _configured(SandboxedEnvironment, True, path.parent)
    try:
        return environment.from_string(source).render(context)
    except (TemplateError, TypeError, ValueError, ArithmeticError) as error:
        raise InputError(
            f"the template cannot be filled in: {str(error).rstrip('.')}. "
            f"It can use {', '.join(sorted(context))}.",
            Position(str(path), getattr(error, "lineno", 0), 1),
        ) from None


@cache
def _environment(latex: bool) -> Environment:
    return _configured(Environment, latex)


def _configured(kind: type[Environment], latex: bool, *folders: Path) -> Environment:
    marks: tuple[Any, ...] = _LATEX_MARKS if latex else ()
    environment = kind(*marks)
    environment.loader = FileSystemLoader([*folders, next(f for f in _FOLDERS if f.is_dir())])
    environment.undefined = StrictUndefined
    environment.trim_blocks = environment.lstrip_blocks = True
    environment.keep_trailing_newline = True
    environment.auto_reload = False
    return environment
