"""What several readers share: XML, JSON, logical expressions, arrays, and attributes."""
