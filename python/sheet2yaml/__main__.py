"""The sheet2yaml command."""

import signal
import sys

from . import _native


def main() -> int:
    # Python's own handler would keep Ctrl-C waiting until the command has ended.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run(["sheet2yaml", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
