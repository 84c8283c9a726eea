"""Decomposition of the regression model, in which every section-year stands alone."""
