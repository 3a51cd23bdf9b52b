"""The command `exactpadics` of the wheel, which hands over to the program that the package holds."""
import os
import signal
import sys
from pathlib import Path


def main() -> None:
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)  # Python ignores it, and the program would inherit that
    os.execv(Path(__file__).with_name("bin") / "exactpadics", ["exactpadics", *sys.argv[1:]])
