"""Runs of algorithms as steps with captions. A step says what things are, never what they look like."""
