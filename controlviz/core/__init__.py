"""Graph algorithms on indices and arrays. Only numpy and scipy are used, and no node has a name here."""
