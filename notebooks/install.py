"""Adds the kernel to the user's Jupyter data folder.

Called by `notebooks/start --install`, which provides the environment.
"""

import json
import sys
from pathlib import Path
from typing import Any

from jupyter_core.paths import jupyter_data_dir

KERNEL = Path("kernels/projlcp")
SOURCE = Path(__file__).resolve().parent.parent / "binder/jupyter" / KERNEL


def earlier_settings(file: Path) -> dict[str, Any]:
    """Returns what an earlier install wrote, with the user's changes. Refuses any other file."""
    if not file.exists():
        return {}
    try:
        settings: dict[str, Any] = json.loads(file.read_bytes())
        if any(word.endswith(f"binder/jupyter/{KERNEL}/launch") for word in settings["argv"]):
            return settings
    except (ValueError, LookupError, TypeError, AttributeError):
        pass
    raise FileExistsError(f"{file} describes another kernel. Move it away, then run this again.")


def install(folder: Path) -> None:
    """Writes a kernel.json that starts this checkout's kernel."""
    file = folder / "kernel.json"
    ours = json.loads((SOURCE / file.name).read_bytes())
    command = [word.replace("{resource_dir}", str(SOURCE)) for word in ours["argv"]]
    settings = ours | earlier_settings(file) | {"argv": command}
    folder.mkdir(parents=True, exist_ok=True)
    draft = file.with_suffix(".tmp")
    draft.write_text(json.dumps(settings, indent=2) + "\n", encoding="utf-8")
    draft.replace(file)


def main() -> None:
    folder = Path(jupyter_data_dir()).absolute() / KERNEL
    try:
        install(folder)
    except OSError as error:
        sys.exit(f"The kernel was not installed: {error}")
    print(f'Installed the kernel "Java (projlcp)" in {folder}')
    print("It runs from this checkout. To remove it, delete the folder above.")


if __name__ == "__main__":
    main()
