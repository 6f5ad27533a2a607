"""The command line, which a wheel installs as ``recourse``."""

import os
import sys

from ._jvm import launcher


def main() -> None:
    command, environment = launcher()
    os.execvpe(command[0], [*command, *sys.argv[1:]], environment)


if __name__ == "__main__":
    main()
