"""Signals that bring some nodes to a goal, under x(t+1) = A x(t) + B u(t) from x(0) = 0."""
