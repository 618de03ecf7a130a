"""Which nodes can drive this network, and why?

The names below are the public interface. The submodules are internal.
"""

from controlviz._version import __version__
from controlviz.analysis import Analysis, analyze
from controlviz.formats import ReadError, read
from controlviz.network import Network

__all__ = ["Analysis", "Network", "ReadError", "__version__", "analyze", "read"]
