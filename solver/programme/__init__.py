"""What makes works a programme: the roads that they lie along, projects, and what came before."""
