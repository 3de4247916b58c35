"""Timing simulators in turn, for the commands scaling, targets, phold and ring."""
