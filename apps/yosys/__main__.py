"""The entry point of the zip file that the build makes of this folder."""
import sys

from dualmap_yosys.main import main

sys.exit(main())
