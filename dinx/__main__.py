"""`python -m dinx`."""

import sys

from dinx.terminal.cli import main

sys.exit(main())
