"""From testing conjectures to proposing them: the work behind `find` and `explore`."""
