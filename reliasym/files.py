"""Writing output, so that a failed run leaves existing files as they were."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path

from reliasym.errors import InputError, NoClosedForm, Position


def write_all(contents: Mapping[Path, str | bytes], complete: bool = True) -> list[Path]:
    """Write every file beside its place, and only then move them all in.

    Output that is not ``complete``, because some measures have no result, replaces no file.
    """
    drafts: dict[Path, Path] = {}
    path = Path()
    try:
        for path, content in contents.items():
            if path.is_dir():
                raise IsADirectoryError(0, "it is a folder")
            if not complete and path.exists():
                raise NoClosedForm(
                    f"{path} is left as it was, since some measures have no result. Ask for the "
                    "others with -m, or choose another place."
                )
            path.parent.mkdir(parents=True, exist_ok=True)
            drafts[path] = path.with_name(f".reliasym.{os.getpid()}.{len(drafts)}.part")
            drafts[path].write_bytes(content.encode() if isinstance(content, str) else content)
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        message = f"cannot be written ({error.strerror}). Choose another place."
        raise InputError(message, Position(str(path))) from None
    finally:
        for draft in drafts.values():
            if draft.exists():
                draft.unlink()
    return list(contents)
