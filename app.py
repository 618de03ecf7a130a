"""Start with ``streamlit run app.py``."""

from controlviz.ui.page import show

show()
