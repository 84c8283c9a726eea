"""The default algorithm: decomposition by yearly prices, then DBB-MOPSO."""
