"""What `import paveplan` offers. The commands are built on it."""
