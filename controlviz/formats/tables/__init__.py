"""Text tables, workbooks and data frames. The known layouts are data, in layouts.py."""
