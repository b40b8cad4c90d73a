"""What claims are made of: terms, checks on single objects, and walks over a size."""
