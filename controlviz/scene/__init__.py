"""Lessons as pictures: layout, the two pyvis panes, and the files of the player in web/."""
