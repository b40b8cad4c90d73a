"""What a model, a statistic and a map are, and how they get their names."""
