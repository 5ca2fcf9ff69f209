"""Immutable typed nodes, and walkers over them."""
