#!/usr/bin/env python
"""Run a Liftpoint command from the checkout."""

from precast_site.cli import main

if __name__ == "__main__":
    main()
