"""`python -m trabe`, for where the `trabe` command is not on the path."""

import sys

from .entrypoints.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
