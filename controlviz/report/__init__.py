"""Results in forms that people and other tools read."""
