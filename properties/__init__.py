"""The bundled property files, and the Python that only they use."""
