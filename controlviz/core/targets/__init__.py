"""Few nodes that control some targets: `search` finds them, `system` proves it, and `bound` limits how few will do."""
