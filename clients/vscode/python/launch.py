"""Runs the chatls in this folder. Start it with `python -I -S`, so that no installed package takes part."""

import os
import runpy
import sys

sys.path.insert(0, os.path.dirname(os.path.abspath(__file__)))
runpy.run_module("chatls", run_name="__main__")
