#!/usr/bin/env python3
"""Checks that every include points down the layers of docs/architecture.md. Usage: layers.py [SOURCE_TREE]"""
import re
import sys
from pathlib import Path
from typing import Iterator

INCLUDE = re.compile(r'^#include [<"]([^">]+)[">]', re.MULTILINE)
DETAIL_BLOCK = re.compile(r"^namespace (exactpadics::)?detail", re.MULTILINE)
CLIENTS = ["cli", "python"]
ON_PUBLIC_INTERFACE = "algorithms/curves"


def layers_of(root: Path, library: str) -> list[str]:
    """The folders that the library's CMakeLists.txt lists, from the lowest."""
    listed = (root / library / "CMakeLists.txt").read_text().split("LAYERS")[1].split("LINKS")[0]
    return [f"{library}/{layer}" for layer in listed.split()]


def permissions(root: Path) -> dict[str, list[str]]:
    """For each folder, those whose headers it may include."""
    core = layers_of(root, "core")
    stack = core + layers_of(root, "algorithms")
    result = {layer: stack[:k + 1] for k, layer in enumerate(stack)}
    result.update({engine: core + [engine] for engine in ("engine_epoch", "engine_getter")})
    result["."] = list(result) + ["."]  # the header that includes all others
    return result


def faults(root: Path) -> Iterator[str]:
    allowed = permissions(root)
    owner = {str(header.relative_to(root / folder / "include")): folder
             for folder in allowed for header in (root / folder / "include").rglob("*.hpp")}
    for folder in [*allowed, *CLIENTS]:
        for file in sorted((root / ("include" if folder == "." else folder)).rglob("*.[ch]pp")):
            name, text = file.relative_to(root), file.read_text()
            for header in INCLUDE.findall(text):
                if ".." in header:
                    yield f"{name} reaches out of its folder for {header}"
                elif folder in CLIENTS and re.search("/(detail|internal)/", header):
                    yield f"{name} is a client, and includes {header}"
                elif folder not in CLIENTS and owner.get(header, folder) not in allowed[folder]:
                    yield f"{name} includes {header} from {owner[header]}, which is not below {folder}"
            if folder in CLIENTS and re.search(r"(?<!CLI::)(?<!pybind11::)\bdetail::", text):
                yield f"{name} is a client, and uses a name in detail"
            if folder == ON_PUBLIC_INTERFACE and re.search(r"\bdetail\b", text):
                yield f"{name} must stand on the public interface alone, and names detail"
            is_public = "include" in name.parts and "detail" not in name.parts
            if is_public and DETAIL_BLOCK.search(text):
                yield f"{name} is public, and holds a block in detail"


if __name__ == "__main__":
    found = list(faults(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent))
    print("\n".join(found) or "Includes point one way.")
    sys.exit(1 if found else 0)
