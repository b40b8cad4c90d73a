"""The pictures of the bundled models."""
