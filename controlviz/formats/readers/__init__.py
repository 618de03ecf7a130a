"""One file for each format, with a `parse` that fills a draft."""
