"""Packs a build into a wheel that holds its own NTL and GMP. `./run wheel DIR` runs it.

    make_wheel.py BUILD DIR

Debian's archives of NTL and GMP cannot go into a shared library, so the wheel has copies of the shared ones. Another
copy in the same process must not see them: two NTLs that share some of their variables crash. So every name that holds
"NTL", "ntl", "gmp" or "gf2x" is changed, in the libraries and in all that calls them.
"""
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import tomllib
from pathlib import Path

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
# The loader's hash takes h to 33 h + c for each byte c. Adding 1 to a byte and taking 33 from the next one, or the
# reverse, keeps it. So the tables of hashes stay right, and only the text of the names changes.
PRIVATE_NAMES = {b"NTL": b"NSm", b"ntl": b"nuK", b"gmp": b"gnO", b"gf2x": b"gf3W"}
SYSTEM_LIBRARIES = ("libc.", "libm.", "libstdc++.", "libgcc_s.", "libpthread.", "ld-linux")
# Debian's names for what is bundled or compiled in, and the licences that their notices refer to.
CREDITED = {"NTL": "libntl-dev", "GMP": "libgmp-dev", "CLI11": "libcli11-dev", "nlohmann-json": "nlohmann-json3-dev",
            "pybind11": "pybind11-dev"}
COMMON_LICENCES = ["LGPL-2.1", "LGPL-3", "GPL-3"]
BUNDLE_NOTICE = """
This wheel holds shared libraries from these Debian packages, in exactpadics/lib:

{packages}
`apt-get source` gives their source. They were changed in one way: their names, and those of their symbols, were made
private by packaging/wheel/make_wheel.py of exactpadics. To use your own build of either, build exactpadics on it from
its source. The GPL library gf2x is not here; a file of exactpadics stands in for it.
"""


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def private(name: bytes) -> bytes:
    for public, hidden in PRIVATE_NAMES.items():
        name = name.replace(public, hidden)
    return name


def dynamic_names(binary: Path) -> list[str]:
    return re.findall(r"^ *\d+:(?: +\S+){6} +([^\s@]+)", output("readelf", "--wide", "--dyn-syms", binary), re.M)


def hide_names(binary: Path) -> None:
    sections = output("readelf", "--wide", "--sections", binary)
    table = re.search(r"\.dynstr +STRTAB +\w+ (\w+) (\w+)", sections)
    if table is None or ".gnu.hash" not in sections:
        sys.exit(f"{binary.name} has no table of names with the GNU hash")
    start, size = (int(number, 16) for number in table.groups())
    expected = [private(name.encode()).decode() for name in dynamic_names(binary)]
    data = bytearray(binary.read_bytes())
    data[start:start + size] = private(bytes(data[start:start + size]))
    binary.write_bytes(data)
    if dynamic_names(binary) != expected:  # the linker lets a name share the tail of another
        sys.exit(f"a name in {binary.name} was changed by halves")


def bundle(module: Path, program: Path, folder: Path) -> None:
    folder.mkdir()
    for name, path in re.findall(r"(\S+) => (\S+)", output("ldd", module, program)):
        if name.startswith("libgf2x."):
            output("c++", "-O2", "-shared", "-fPIC", f"-Wl,-soname,{name}", HERE / "gf2x_stand_in.cpp", "-o",
                   folder / name)
        elif name.startswith(("libntl.", "libgmp")):
            shutil.copyfile(path, folder / name)
        elif not name.startswith(SYSTEM_LIBRARIES):
            sys.exit(f"the build needs {name}, which the wheel may not have the right to hold")
    for binary, run_path in [(module, "$ORIGIN/lib"), (program, "$ORIGIN/../lib"),
                             *((library, "$ORIGIN") for library in folder.iterdir())]:
        output("strip", "--strip-unneeded", binary)
        output("patchelf", "--force-rpath", "--set-rpath", run_path, binary)
        hide_names(binary)
        binary.rename(binary.with_name(private(binary.name.encode()).decode()))


def describe(folder: Path, version: str) -> None:
    licences = folder / "licenses"
    licences.mkdir(parents=True)
    for name, package in CREDITED.items():
        shutil.copyfile(f"/usr/share/doc/{package}/copyright", licences / name)
    for path in [ROOT / "LICENSE", *(Path("/usr/share/common-licenses", name) for name in COMMON_LICENCES)]:
        shutil.copyfile(path, licences / path.name)
    sources = output("dpkg-query", "-W", "-f", "  ${source:Package} ${source:Version}\n", "libntl-dev", "libgmp-dev")
    (licences / "NOTICE").write_text((ROOT / "NOTICE").read_text() + BUNDLE_NOTICE.format(packages=sources))
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    (folder / "METADATA").write_text(
        f"Metadata-Version: 2.1\nName: {project['name']}\nVersion: {version}\nSummary: {project['description']}\n"
        f"License: MIT, with libraries under the LGPL\nRequires-Python: {project['requires-python']}\n"
        f"Description-Content-Type: text/markdown\n\n{(ROOT / 'README.md').read_text('utf-8')}", "utf-8")
    python = "cp" + sysconfig.get_config_var("py_version_nodot")
    system = f"manylinux_{platform.libc_ver()[1].replace('.', '_')}_{platform.machine()}"
    (folder / "WHEEL").write_text(
        f"Wheel-Version: 1.0\nGenerator: make_wheel.py\nRoot-Is-Purelib: false\nTag: {python}-{python}-{system}\n")
    (folder / "entry_points.txt").write_text("[console_scripts]\nexactpadics = exactpadics.launcher:main\n")


def main(build: Path, destination: Path) -> None:
    name = "_core" + sysconfig.get_config_var("EXT_SUFFIX")
    if not (build / "python" / "exactpadics" / name).exists():
        sys.exit(f"{build} was not built for {sys.executable}; remove it, and try again")
    with tempfile.TemporaryDirectory() as scratch:
        package = Path(scratch, "exactpadics")
        shutil.copytree(ROOT / "python" / "exactpadics", package, ignore=shutil.ignore_patterns("__pycache__"))
        shutil.copy(HERE / "launcher.py", package)
        (package / "bin").mkdir()
        module = Path(shutil.copy(build / "python" / "exactpadics" / name, package))
        program = Path(shutil.copy(build / "exactpadics", package / "bin"))
        bundle(module, program, package / "lib")
        version = output(program, "--version").split()[1]
        describe(Path(scratch, f"exactpadics-{version}.dist-info"), version)
        destination.mkdir(parents=True, exist_ok=True)
        subprocess.run([sys.executable, "-m", "wheel", "pack", scratch, "--dest-dir", destination], check=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
